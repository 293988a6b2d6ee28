AWSTemplateFormatVersion: "2010-09-09"
Description: The certificate of WeSchedule's site. CloudFront takes one only from us-east-1.

Parameters:
  Domain:
    Type: String
  HostedZoneId:
    Type: String

Resources:
  Certificate:
    Type: AWS::CertificateManager::Certificate
    Properties:
      DomainName: !Ref Domain
      ValidationMethod: DNS
      DomainValidationOptions:
        - { DomainName: !Ref Domain, HostedZoneId: !Ref HostedZoneId }

Outputs:
  SiteCertificateArn:
    Value: !Ref Certificate
