"""From steps to scenes: tables, drawings and captions."""
