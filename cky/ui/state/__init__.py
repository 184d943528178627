"""The page's state: one immutable value, and one function from it and an event to the next.

The address, the controls and the browser's storage are derived from it.
"""
