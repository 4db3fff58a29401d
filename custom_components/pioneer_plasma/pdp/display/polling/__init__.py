"""Polling: the queries of one poll, and the schedule of all displays on a port."""
