"""Views of chunks."""

from cky.views.chunks.chunk_scenes import CHUNKS

VIEWS = (*CHUNKS,)
