"""Makes a user in the moto at the given URL, and prints its access key as ID:SECRET."""

import json
import sys

import boto3

iam = boto3.client(
    "iam",
    endpoint_url=sys.argv[1],
    region_name="us-east-1",
    aws_access_key_id="unchecked",
    aws_secret_access_key="unchecked",
)
policy = {"Version": "2012-10-17", "Statement": [{"Effect": "Allow", "Action": "*", "Resource": "*"}]}
iam.create_user(UserName="interop")
iam.put_user_policy(UserName="interop", PolicyName="all", PolicyDocument=json.dumps(policy))
key = iam.create_access_key(UserName="interop")["AccessKey"]
print(f"{key['AccessKeyId']}:{key['SecretAccessKey']}")
