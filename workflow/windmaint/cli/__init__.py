"""The windmaint command."""
