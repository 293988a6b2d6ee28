AWSTemplateFormatVersion: "2010-09-09"
Description: Connects what `chalice deploy` made to the domain, the sockets and the stream, and watches it.

Parameters:
  Stage:
    Type: String
  ApiDomain:
    Type: String
  RestApiId:
    Type: String
  LiveApiId:
    Type: String
  BatchesPerShard:
    Type: Number
    MinValue: 1
    MaxValue: 10
  StreamArn:
    Type: String
  StreamFailuresArn:
    Type: String
  BouncesTopicArn:
    Type: String
    Default: ""
  AlarmEmail:
    Type: String

Conditions:
  UsesSes: !Not [!Equals [!Ref BouncesTopicArn, ""]]
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]

Resources:
  ApiMapping:
    Type: AWS::ApiGateway::BasePathMapping
    Properties:
      DomainName: !Ref ApiDomain
      BasePath: api
      RestApiId: !Ref RestApiId
      Stage: api

  # Not left to Chalice, which can set no filter, retry limit or destination.
  StreamMapping:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Sub weschedule-${Stage}-stream
      EventSourceArn: !Ref StreamArn
      # LATEST would miss what is written while the mapping starts.
      StartingPosition: TRIM_HORIZON
      # A job that has more to do rewrites its item, hence MODIFY.
      FilterCriteria:
        Filters:
          - Pattern: '{"eventName":["INSERT","MODIFY"],"dynamodb":{"Keys":{"pk":{"S":[{"prefix":"OUTBOX#"}]}}}}'
      BatchSize: 10
      # Fewer where the account has a small quota, so that jobs leave room for the API.
      ParallelizationFactor: !Ref BatchesPerShard
      FunctionResponseTypes: [ReportBatchItemFailures]
      BisectBatchOnFunctionError: true
      # Giving up loses nothing: the job stays in the table, and the sweep finds it.
      MaximumRetryAttempts: 3
      MaximumRecordAgeInSeconds: 3600
      DestinationConfig:
        OnFailure: { Destination: !Ref StreamFailuresArn }

  # The stream's second reader, and the last that it can have.
  HintsMapping:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Sub weschedule-${Stage}-live
      EventSourceArn: !Ref StreamArn
      # A hint is of use only while it is fresh, and a lost one costs no data.
      StartingPosition: LATEST
      MaximumRetryAttempts: 2
      MaximumRecordAgeInSeconds: 60
      # Only to save calls: the function knows what is silent.
      FilterCriteria:
        Filters:
          - Pattern: '{"dynamodb":{"Keys":{"sk":{"S":[{"anything-but":["JOB","PAUSE","SOCKET","SPENT"]}]}}}}'
      # What piles up during one call goes out as one message to each socket.
      BatchSize: 1000

  LiveIntegration:
    Type: AWS::ApiGatewayV2::Integration
    Properties:
      ApiId: !Ref LiveApiId
      IntegrationType: AWS_PROXY
      IntegrationUri: !Sub arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:weschedule-${Stage}-live/invocations

  LivePermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Sub weschedule-${Stage}-live
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${LiveApiId}/*

  LiveConnect:
    Type: AWS::ApiGatewayV2::Route
    Properties:
      ApiId: !Ref LiveApiId
      RouteKey: $connect
      Target: !Sub integrations/${LiveIntegration}

  LiveMessage:
    Type: AWS::ApiGatewayV2::Route
    Properties:
      ApiId: !Ref LiveApiId
      RouteKey: $default
      Target: !Sub integrations/${LiveIntegration}

  LiveDisconnect:
    Type: AWS::ApiGatewayV2::Route
    Properties:
      ApiId: !Ref LiveApiId
      RouteKey: $disconnect
      Target: !Sub integrations/${LiveIntegration}

  # After the routes: an API without `$connect` lets anyone in.
  LiveStage:
    Type: AWS::ApiGatewayV2::Stage
    DependsOn: [LiveConnect, LiveMessage, LiveDisconnect, LivePermission]
    Properties:
      ApiId: !Ref LiveApiId
      StageName: live
      AutoDeploy: true

  BouncesPermission:
    Type: AWS::Lambda::Permission
    Condition: UsesSes
    Properties:
      FunctionName: !Sub weschedule-${Stage}-bounces
      Action: lambda:InvokeFunction
      Principal: sns.amazonaws.com
      SourceArn: !Ref BouncesTopicArn

  BouncesSubscription:
    Type: AWS::SNS::Subscription
    Condition: UsesSes
    DependsOn: BouncesPermission
    Properties:
      TopicArn: !Ref BouncesTopicArn
      Protocol: lambda
      Endpoint: !Sub arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:weschedule-${Stage}-bounces

  Alarms:
    Type: AWS::SNS::Topic
    Properties:
      TopicName: !Sub weschedule-${Stage}-alarms

  AlarmMail:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties:
      TopicArn: !Ref Alarms
      Protocol: email
      Endpoint: !Ref AlarmEmail

  ApiErrors:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-api-errors
      AlarmDescription: The API answers with 5xx.
      Namespace: AWS/ApiGateway
      MetricName: 5XXError
      Dimensions: [{ Name: ApiName, Value: !Sub "weschedule-${Stage}" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  StreamErrors:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-stream-errors
      AlarmDescription: The stream's function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Sub "weschedule-${Stage}-stream" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  SweepErrors:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-sweep-errors
      AlarmDescription: The scheduled function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Sub "weschedule-${Stage}-sweep" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  StreamLag:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-stream-lag
      AlarmDescription: Background work starts five minutes late or more.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{ Name: FunctionName, Value: !Sub "weschedule-${Stage}-stream" }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 300000
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  StreamGaveUp:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-stream-failures
      AlarmDescription: Lambda gave up on stream records.
      Namespace: AWS/SQS
      MetricName: NumberOfMessagesSent
      Dimensions: [{ Name: QueueName, Value: !Sub "weschedule-${Stage}-stream-failures" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  FailedJobs:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-failed-jobs
      AlarmDescription: Background jobs keep failing.
      Namespace: WeSchedule
      MetricName: FailedJobs
      Dimensions: [{ Name: service, Value: !Sub "weschedule-${Stage}" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  FailedDeliveries:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-failed-deliveries
      AlarmDescription: A mail or a webhook was given up on.
      Namespace: WeSchedule
      MetricName: FailedDeliveries
      Dimensions: [{ Name: service, Value: !Sub "weschedule-${Stage}" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  ApiThrottles:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-api-throttles
      AlarmDescription: Lambda refused requests, because the account's quota was in use.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{ Name: FunctionName, Value: !Sub "weschedule-${Stage}" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  LiveThrottles:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-live-throttles
      AlarmDescription: Lambda refused sockets or put off hints, because the account's quota was in use.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{ Name: FunctionName, Value: !Sub "weschedule-${Stage}-live" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  LiveErrors:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmName: !Sub weschedule-${Stage}-live-errors
      AlarmDescription: The function for sockets and hints crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Sub "weschedule-${Stage}-live" }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  BounceRate:
    Type: AWS::CloudWatch::Alarm
    Condition: UsesSes
    Properties:
      AlarmName: !Sub weschedule-${Stage}-bounce-rate
      AlarmDescription: SES reviews an account at 5% bounces, and may stop its mail at 10%.
      Namespace: AWS/SES
      MetricName: Reputation.BounceRate
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 0.04
      TreatMissingData: ignore
      AlarmActions: [!Ref Alarms]

  ComplaintRate:
    Type: AWS::CloudWatch::Alarm
    Condition: UsesSes
    Properties:
      AlarmName: !Sub weschedule-${Stage}-complaint-rate
      AlarmDescription: SES reviews an account at 0.1% complaints, and may stop its mail at 0.5%.
      Namespace: AWS/SES
      MetricName: Reputation.ComplaintRate
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 0.0008
      TreatMissingData: ignore
      AlarmActions: [!Ref Alarms]
