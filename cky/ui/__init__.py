"""The Streamlit page. Nothing else imports Streamlit."""
