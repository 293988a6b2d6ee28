AWSTemplateFormatVersion: "2010-09-09"
Description: Has SES report WeSchedule's bounces and complaints to a topic.

Parameters:
  Stage:
    Type: String

Resources:
  Topic:
    Type: AWS::SNS::Topic
    Properties:
      TopicName: !Sub weschedule-${Stage}-bounces

  TopicPolicy:
    Type: AWS::SNS::TopicPolicy
    Properties:
      Topics: [!Ref Topic]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: ses.amazonaws.com }
            Action: sns:Publish
            Resource: !Ref Topic
            Condition:
              StringEquals:
                AWS:SourceArn: !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/${Sending}

  # Named by each mail, so it also serves an identity that the account had before.
  Sending:
    Type: AWS::SES::ConfigurationSet
    Properties:
      Name: !Sub weschedule-${Stage}

  Reports:
    Type: AWS::SES::ConfigurationSetEventDestination
    DependsOn: TopicPolicy
    Properties:
      ConfigurationSetName: !Ref Sending
      EventDestination:
        Name: bounces
        Enabled: true
        MatchingEventTypes: [bounce, complaint]
        SnsDestination: { TopicARN: !Ref Topic }

Outputs:
  BouncesTopicArn:
    Value: !Ref Topic
  ConfigurationSet:
    Value: !Ref Sending
