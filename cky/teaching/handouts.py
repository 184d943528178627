from cky.teaching.static_site import site_files as site  # noqa: F401  # ALIAS
from cky.teaching.worksheet import worksheet  # noqa: F401  # ALIAS
