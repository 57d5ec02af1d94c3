"""Block replacement: calendars that are fixed in advance, with and without a wind state."""
