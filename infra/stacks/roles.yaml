AWSTemplateFormatVersion: "2010-09-09"
Description: What WeSchedule's functions may do, and the log groups and queue that they write to.

Parameters:
  Stage:
    Type: String
  Table:
    Type: String
  StreamArn:
    Type: String
  AttachmentsBucket:
    Type: String
  SigningSecretArn:
    Type: String
  LiveApiId:
    Type: String
  MailFrom:
    Type: String
  LogDays:
    Type: Number

Resources:
  # Not left to Chalice, which names the API function's group wrongly.
  ApiLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      LogGroupName: !Sub /aws/lambda/weschedule-${Stage}
      RetentionInDays: !Ref LogDays

  StreamLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      LogGroupName: !Sub /aws/lambda/weschedule-${Stage}-stream
      RetentionInDays: !Ref LogDays

  SweepLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      LogGroupName: !Sub /aws/lambda/weschedule-${Stage}-sweep
      RetentionInDays: !Ref LogDays

  LiveLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      LogGroupName: !Sub /aws/lambda/weschedule-${Stage}-live
      RetentionInDays: !Ref LogDays

  BouncesLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      LogGroupName: !Sub /aws/lambda/weschedule-${Stage}-bounces
      RetentionInDays: !Ref LogDays

  StreamFailures:
    Type: AWS::SQS::Queue
    Properties:
      QueueName: !Sub weschedule-${Stage}-stream-failures
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  # Written by hand, because Chalice's generated policy misses every call that PynamoDB makes.
  # A transaction is authorized by its parts. No function may scan the table.
  SharedPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Sid: UseTheTable
            Effect: Allow
            Action:
              - dynamodb:BatchGetItem
              - dynamodb:ConditionCheckItem
              - dynamodb:DeleteItem
              - dynamodb:GetItem
              - dynamodb:PutItem
              - dynamodb:Query
            Resource:
              - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}
              - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/index
          - Sid: ReadSecrets
            Effect: Allow
            Action: secretsmanager:GetSecretValue
            Resource:
              - !Ref SigningSecretArn
              - !Sub arn:${AWS::Partition}:secretsmanager:${AWS::Region}:${AWS::AccountId}:secret:weschedule/${Stage}/settings-??????
          - Sid: UseAttachments
            Effect: Allow
            Action: [s3:AbortMultipartUpload, s3:DeleteObject, s3:GetObject, s3:PutObject]
            Resource: !Sub arn:${AWS::Partition}:s3:::${AttachmentsBucket}/*
          - Sid: ListAttachments
            Effect: Allow
            Action: s3:ListBucket
            Resource: !Sub arn:${AWS::Partition}:s3:::${AttachmentsBucket}
          # In the SES sandbox the recipient's identity is checked too, hence the wildcard.
          # The API sends only the test message that a person asks for.
          - Sid: SendMail
            Effect: Allow
            Action: [ses:SendEmail, ses:SendRawEmail]
            Resource:
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/*
            Condition:
              StringEquals: { ses:FromAddress: !Ref MailFrom }

  ApiRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Principal: { Service: lambda.amazonaws.com }, Action: sts:AssumeRole }
      ManagedPolicyArns: [!Ref SharedPolicy]
      Policies:
        - PolicyName: api
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Sid: WriteLogs
                Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt ApiLogs.Arn
              # These take no resource. Translate asks Comprehend when the source is `auto`.
              - Sid: Translate
                Effect: Allow
                Action:
                  - comprehend:DetectDominantLanguage
                  - translate:ListLanguages
                  - translate:TranslateText
                Resource: "*"

  JobsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Principal: { Service: lambda.amazonaws.com }, Action: sts:AssumeRole }
      ManagedPolicyArns: [!Ref SharedPolicy]
      Policies:
        - PolicyName: jobs
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Sid: WriteLogs
                Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource:
                  - !GetAtt StreamLogs.Arn
                  - !GetAtt SweepLogs.Arn
                  - !GetAtt LiveLogs.Arn
                  - !GetAtt BouncesLogs.Arn
              - Sid: ReadTheStream
                Effect: Allow
                Action: [dynamodb:DescribeStream, dynamodb:GetRecords, dynamodb:GetShardIterator]
                Resource: !Ref StreamArn
              - Sid: FindTheStream
                Effect: Allow
                Action: dynamodb:ListStreams
                Resource: "*"
              - Sid: ReachSockets
                Effect: Allow
                Action: execute-api:ManageConnections
                Resource: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${LiveApiId}/live/*
              - Sid: ReportStreamFailures
                Effect: Allow
                Action: sqs:SendMessage
                Resource: !GetAtt StreamFailures.Arn

Outputs:
  ApiRoleArn:
    Value: !GetAtt ApiRole.Arn
  JobsRoleArn:
    Value: !GetAtt JobsRole.Arn
  StreamFailuresArn:
    Value: !GetAtt StreamFailures.Arn
