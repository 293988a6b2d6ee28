AWSTemplateFormatVersion: "2010-09-09"
Description: What WeSchedule remembers. A teardown leaves this stack in place.

Parameters:
  Stage:
    Type: String
  Domain:
    Type: String

# RetainExceptOnCreate keeps a resource when the stack is deleted, but lets a failed first
# attempt roll back, so that the second does not find the names taken.
Resources:
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub weschedule-${Stage}
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: ipk, AttributeType: S }
        - { AttributeName: isk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      GlobalSecondaryIndexes:
        - IndexName: index
          KeySchema:
            - { AttributeName: ipk, KeyType: HASH }
            - { AttributeName: isk, KeyType: RANGE }
          Projection: { ProjectionType: ALL }
      # The handler reads each job afresh, so nobody's text needs to enter the stream.
      StreamSpecification: { StreamViewType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }

  Attachments:
    Type: AWS::S3::Bucket
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      CorsConfiguration:
        CorsRules:
          - AllowedOrigins: [!Sub "https://${Domain}"]
            AllowedMethods: [GET, PUT, POST]
            AllowedHeaders: ["*"]
            MaxAge: 3600
      LifecycleConfiguration:
        Rules:
          - Id: Forget uploads that nothing claimed
            Status: Enabled
            Prefix: uploads/
            ExpirationInDays: 2
          - Id: Forget unfinished multipart uploads
            Status: Enabled
            AbortIncompleteMultipartUpload: { DaysAfterInitiation: 1 }

  AttachmentsPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref Attachments
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Sid: DenyPlainHttp
            Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt Attachments.Arn, !Sub "${Attachments.Arn}/*"]
            Condition:
              Bool: { aws:SecureTransport: "false" }
          # Browsers come with presigned links and forms. SDKs sign in a header and are spared,
          # because Lambda's Python 3.11 is built on an OpenSSL that has no TLS 1.3.
          - Sid: DenyBrowsersBelowTls13
            Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt Attachments.Arn, !Sub "${Attachments.Arn}/*"]
            Condition:
              NumericLessThan: { s3:TlsVersion: "1.3" }
              StringEquals: { s3:authType: [REST-QUERY-STRING, POST] }

  SigningSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub weschedule/${Stage}/signing
      Description: Signs WeSchedule's tokens and links. Changing it signs everybody out.
      GenerateSecretString: { PasswordLength: 64, ExcludePunctuation: true }

  # `make deploy` fills it, so that no setting passes through CloudFormation or git.
  Settings:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub weschedule/${Stage}/settings
      Description: The settings of WeSchedule's functions, and of `weschedule --stage`.
      SecretString: "{}"

Outputs:
  Table:
    Value: !Ref Table
  StreamArn:
    Value: !GetAtt Table.StreamArn
  AttachmentsBucket:
    Value: !Ref Attachments
  SigningSecretArn:
    Value: !Ref SigningSecret
