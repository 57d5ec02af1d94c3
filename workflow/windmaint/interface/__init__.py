"""What a family is built on: its settings, its steps and its chapters."""
