"""The smallest possible family: run to failure, with a spare part kept in stock."""
