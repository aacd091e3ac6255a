"""Remote assessment: invitations, attempts, and the records that an assessor signs."""
