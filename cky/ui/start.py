"""The script that `cky app` hands to Streamlit."""

from cky.ui.warm_up import wait_for_warm_up

first_element = wait_for_warm_up()

from cky.ui.page import main  # noqa: E402

main(first_element)
