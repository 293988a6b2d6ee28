AWSTemplateFormatVersion: "2010-09-09"
Description: The way in to WeSchedule. DNS, CloudFront, the web app's bucket and the APIs' domains.

Parameters:
  Stage:
    Type: String
  Domain:
    Type: String
  HostedZoneId:
    Type: String
  SiteCertificateArn:
    Type: String
  AttachmentsBucket:
    Type: String
  ContentSecurityPolicy:
    Type: String

Resources:
  ApiCertificate:
    Type: AWS::CertificateManager::Certificate
    Properties:
      DomainName: !Sub api.${Domain}
      ValidationMethod: DNS
      DomainValidationOptions:
        - { DomainName: !Sub "api.${Domain}", HostedZoneId: !Ref HostedZoneId }

  # Not left to Chalice, which turns any newer policy's name into TLS_1_2.
  ApiDomain:
    Type: AWS::ApiGateway::DomainName
    Properties:
      DomainName: !Sub api.${Domain}
      EndpointConfiguration: { Types: [REGIONAL] }
      RegionalCertificateArn: !Ref ApiCertificate
      SecurityPolicy: SecurityPolicy_TLS13_1_3_2025_09
      EndpointAccessMode: STRICT

  ApiRecord:
    Type: AWS::Route53::RecordSet
    Properties:
      HostedZoneId: !Ref HostedZoneId
      Name: !Sub api.${Domain}
      Type: A
      AliasTarget:
        DNSName: !GetAtt ApiDomain.RegionalDomainName
        HostedZoneId: !GetAtt ApiDomain.RegionalHostedZoneId

  # It gets no custom domain, because one for WebSockets cannot refuse TLS 1.2. Its routes are in
  # wiring.yaml, since they need the function.
  LiveApi:
    Type: AWS::ApiGatewayV2::Api
    Properties:
      Name: !Sub weschedule-${Stage}-live
      ProtocolType: WEBSOCKET
      RouteSelectionExpression: $request.body.type

  OriginSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: Sent by CloudFront, so that the API can refuse callers who go around it.
      GenerateSecretString: { PasswordLength: 48, ExcludePunctuation: true }

  WebBucket:
    Type: AWS::S3::Bucket
    Properties:
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true

  WebBucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref WebBucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          # Without ListBucket, S3 answers 403 for a file that is merely missing.
          - Sid: AllowCloudFront
            Effect: Allow
            Principal: { Service: cloudfront.amazonaws.com }
            Action: [s3:GetObject, s3:ListBucket]
            Resource: [!GetAtt WebBucket.Arn, !Sub "${WebBucket.Arn}/*"]
            Condition:
              StringEquals:
                AWS:SourceArn: !Sub arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}
          - Sid: DenyPlainHttp
            Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt WebBucket.Arn, !Sub "${WebBucket.Arn}/*"]
            Condition:
              Bool: { aws:SecureTransport: "false" }
          - Sid: DenyBrowsersBelowTls13
            Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt WebBucket.Arn, !Sub "${WebBucket.Arn}/*"]
            Condition:
              NumericLessThan: { s3:TlsVersion: "1.3" }
              StringEquals: { s3:authType: [REST-QUERY-STRING, POST] }

  WebAccess:
    Type: AWS::CloudFront::OriginAccessControl
    Properties:
      OriginAccessControlConfig:
        Name: !Sub weschedule-${Stage}-${AWS::Region}
        OriginAccessControlOriginType: s3
        SigningBehavior: always
        SigningProtocol: sigv4

  # Custom error pages would also do this, but they would replace the API's 403s and 404s too.
  DeepLinks:
    Type: AWS::CloudFront::Function
    Properties:
      Name: !Sub weschedule-${Stage}-${AWS::Region}-deep-links
      AutoPublish: true
      FunctionConfig:
        Comment: Serve index.html for every path that is not a file of the web app.
        Runtime: cloudfront-js-2.0
      FunctionCode: |
        function handler(event) {
          var request = event.request;
          var isFile = /^\/((assets|swagger)\/.+|[^\/]+\.[a-z0-9]+)$/.test(request.uri);
          if (!isFile) request.uri = "/index.html";
          return request;
        }

  # Each file's own Cache-Control decides: a year for hashed assets, no time for the rest.
  WebCache:
    Type: AWS::CloudFront::CachePolicy
    Properties:
      CachePolicyConfig:
        Name: !Sub weschedule-${Stage}-${AWS::Region}-web
        MinTTL: 0
        DefaultTTL: 0
        MaxTTL: 31536000
        ParametersInCacheKeyAndForwardedToOrigin:
          EnableAcceptEncodingBrotli: true
          EnableAcceptEncodingGzip: true
          CookiesConfig: { CookieBehavior: none }
          HeadersConfig: { HeaderBehavior: none }
          QueryStringsConfig: { QueryStringBehavior: none }

  PageHeaders:
    Type: AWS::CloudFront::ResponseHeadersPolicy
    Properties:
      ResponseHeadersPolicyConfig:
        Name: !Sub weschedule-${Stage}-${AWS::Region}-pages
        SecurityHeadersConfig:
          StrictTransportSecurity: { AccessControlMaxAgeSec: 31536000, Override: true }
          ContentTypeOptions: { Override: true }
          FrameOptions: { FrameOption: DENY, Override: true }
          ReferrerPolicy: { ReferrerPolicy: same-origin, Override: true }
          ContentSecurityPolicy:
            Override: true
            ContentSecurityPolicy: !Sub >-
              ${ContentSecurityPolicy}; connect-src 'self' wss://${Domain}
              https://${AttachmentsBucket}.s3.${AWS::Region}.${AWS::URLSuffix}
              https://${AttachmentsBucket}.s3.${AWS::URLSuffix}

  ApiHeaders:
    Type: AWS::CloudFront::ResponseHeadersPolicy
    Properties:
      ResponseHeadersPolicyConfig:
        Name: !Sub weschedule-${Stage}-${AWS::Region}-api
        SecurityHeadersConfig:
          StrictTransportSecurity: { AccessControlMaxAgeSec: 31536000, Override: true }
          ContentTypeOptions: { Override: true }

  Distribution:
    Type: AWS::CloudFront::Distribution
    Properties:
      DistributionConfig:
        Enabled: true
        Comment: !Sub weschedule-${Stage}
        Aliases: [!Ref Domain]
        HttpVersion: http2and3
        IPV6Enabled: true
        ViewerCertificate:
          AcmCertificateArn: !Ref SiteCertificateArn
          MinimumProtocolVersion: TLSv1.3_2025
          SslSupportMethod: sni-only
        Origins:
          - Id: web
            DomainName: !GetAtt WebBucket.RegionalDomainName
            OriginAccessControlId: !GetAtt WebAccess.Id
            S3OriginConfig: { OriginAccessIdentity: "" }
          - Id: api
            DomainName: !Ref ApiDomain
            OriginCustomHeaders:
              - HeaderName: X-Origin-Secret
                HeaderValue: !Sub "{{resolve:secretsmanager:${OriginSecret}}}"
            CustomOriginConfig:
              OriginProtocolPolicy: https-only
              # A minimum, and the highest that can be named; the origin itself insists on 1.3.
              OriginSSLProtocols: [TLSv1.2]
              OriginKeepaliveTimeout: 60
          - Id: live
            DomainName: !Sub ${LiveApi}.execute-api.${AWS::Region}.${AWS::URLSuffix}
            OriginCustomHeaders:
              - HeaderName: X-Origin-Secret
                HeaderValue: !Sub "{{resolve:secretsmanager:${OriginSecret}}}"
            CustomOriginConfig:
              OriginProtocolPolicy: https-only
              OriginSSLProtocols: [TLSv1.2]
        DefaultCacheBehavior:
          TargetOriginId: web
          ViewerProtocolPolicy: redirect-to-https
          Compress: true
          CachePolicyId: !Ref WebCache
          ResponseHeadersPolicyId: !Ref PageHeaders
          FunctionAssociations:
            - { EventType: viewer-request, FunctionARN: !GetAtt DeepLinks.FunctionARN }
        CacheBehaviors:
          - PathPattern: /api/*
            TargetOriginId: api
            ViewerProtocolPolicy: redirect-to-https
            AllowedMethods: [GET, HEAD, OPTIONS, PUT, PATCH, POST, DELETE]
            CachePolicyId: 4135ea2d-6df8-44a3-9df3-4b5a84be39ad # AWS's CachingDisabled
            # AWS's AllViewerExceptHostHeader: API Gateway finds the API by its own host name.
            OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac
            ResponseHeadersPolicyId: !Ref ApiHeaders
          # The path is the name of the API's stage, which is all that a WebSocket API takes.
          - PathPattern: /live
            TargetOriginId: live
            ViewerProtocolPolicy: redirect-to-https
            CachePolicyId: 4135ea2d-6df8-44a3-9df3-4b5a84be39ad
            OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac
            ResponseHeadersPolicyId: !Ref ApiHeaders
        # CloudFront keeps these errors for ten seconds even where caching is disabled, and
        # one person's 404 is another's 200.
        CustomErrorResponses:
          - { ErrorCode: 404, ErrorCachingMinTTL: 0 }
          - { ErrorCode: 414, ErrorCachingMinTTL: 0 }
          - { ErrorCode: 500, ErrorCachingMinTTL: 0 }
          - { ErrorCode: 501, ErrorCachingMinTTL: 0 }
          - { ErrorCode: 502, ErrorCachingMinTTL: 0 }
          - { ErrorCode: 503, ErrorCachingMinTTL: 0 }
          - { ErrorCode: 504, ErrorCachingMinTTL: 0 }

  SiteRecord:
    Type: AWS::Route53::RecordSet
    Properties:
      HostedZoneId: !Ref HostedZoneId
      Name: !Ref Domain
      Type: A
      AliasTarget:
        DNSName: !GetAtt Distribution.DomainName
        HostedZoneId: Z2FDTNDATAQYW2 # The same for every distribution

  SiteRecordIpv6:
    Type: AWS::Route53::RecordSet
    Properties:
      HostedZoneId: !Ref HostedZoneId
      Name: !Ref Domain
      Type: AAAA
      AliasTarget:
        DNSName: !GetAtt Distribution.DomainName
        HostedZoneId: Z2FDTNDATAQYW2

Outputs:
  ApiDomain:
    Value: !Ref ApiDomain
  DistributionId:
    Value: !Ref Distribution
  LiveApiId:
    Value: !Ref LiveApi
  LiveEndpoint:
    Value: !Sub https://${LiveApi}.execute-api.${AWS::Region}.${AWS::URLSuffix}/live
  OriginSecretArn:
    Value: !Ref OriginSecret
  WebBucket:
    Value: !Ref WebBucket
