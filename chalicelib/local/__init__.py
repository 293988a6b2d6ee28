"""WeSchedule on one machine: what CloudFront, API Gateway, S3 and the stream do on AWS."""
