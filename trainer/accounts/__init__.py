"""Who people are: instructors, who sign in, and trainees, who do not."""
