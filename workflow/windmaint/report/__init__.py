"""The pages, from the chapters that were drawn."""
