"""Start CKY Lab: `streamlit run app.py`."""

from cky.ui.page import main

main()
