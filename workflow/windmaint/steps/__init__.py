"""What joins settings and files to the library, for the workflow's scripts."""
