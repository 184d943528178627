"""Dependency trees and their parsers. Words count from 1; 0 is the root."""
