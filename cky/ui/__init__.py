"""The Streamlit page. Nothing else imports Streamlit."""

LESSONS_VARIABLE = "CKY_LESSONS"  # in the environment, it names a lecturer's own folder
