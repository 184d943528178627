"""Lessons, links, exercises and exports."""
