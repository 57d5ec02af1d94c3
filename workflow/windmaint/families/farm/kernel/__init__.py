"""The compiled simulation of a farm's life, from event to event.

The events are a task that falls due, a job's end, a vessel's next step and the end of a month.
Between two of them nothing changes, so running sums give what accrues.
"""
