"""Publishes four taxi rides as JSON, corrects a fare, and asks for a solve."""
import json
import sys
import uuid

from confluent_kafka import KafkaException, Producer

UPDATES = [
    {"row": 1, "values": {"km": 2, "minutes": 10}, "target": 12},
    {"row": 2, "values": {"km": 5, "minutes": 12}, "target": 19},
    {"row": 3, "values": {"km": 9, "minutes": 30}, "target": 360},
    {"row": 4, "values": {"km": 3, "minutes": 20}, "target": 19},
    {"row": 3, "target": 36},
]
COMMANDS = [
    {"command": "configure", "options": {"intercept": True}},
    {"command": "solve"},
]

servers = sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092"
# Idempotence keeps retries from doubling or reordering updates.
producer = Producer({"bootstrap.servers": servers, "enable.idempotence": True})


def check(error, _message):
    if error:
        raise KafkaException(error)


def send(topic, key, fields):
    value = json.dumps({"model": "taxi", **fields})
    producer.produce(topic, key=key, value=value, on_delivery=check)


for update in UPDATES:
    send("lensq.updates", f"taxi/{update['row']}", update)
# A solve sees the updates that the broker has acknowledged.
producer.flush()

for command in COMMANDS:
    send("lensq.commands", "taxi", {"id": str(uuid.uuid4()), **command})
producer.flush()
