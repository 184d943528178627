"""The script that `cky app` hands to Streamlit."""

from cky.ui.page import main

main()
