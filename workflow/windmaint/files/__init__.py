"""Reading and writing files, and the error that bad input raises."""
