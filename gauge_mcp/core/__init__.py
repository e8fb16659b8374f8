"""What every calculation stands on: exact numbers, cited tables, formulas, the result model and refusals."""
