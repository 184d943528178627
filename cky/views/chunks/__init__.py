"""Views of chunks."""

from cky.views.chunks.base_chunks import BASE_CHUNKS
from cky.views.chunks.bio import BIO
from cky.views.chunks.chunk_taggers import CHUNK_TAGGERS
from cky.views.chunks.patterns import PATTERNS

VIEWS = (BIO, BASE_CHUNKS, PATTERNS, CHUNK_TAGGERS)
