"""Views of the search parsers, Earley's parser and the left-corner parser."""
