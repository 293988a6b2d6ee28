"""WeSchedule on AWS: the Lambda functions, and the names of what surrounds them."""
