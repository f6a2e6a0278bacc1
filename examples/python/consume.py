"""Follows the solutions until it is stopped, and prices a ride with each."""
import io
import json
import sys
import uuid
from pathlib import Path

import avro.io
import avro.schema
from confluent_kafka import Consumer, KafkaException

SCHEMAS = Path(__file__).resolve().parents[2] / "schemas/src/main/avro"
SOLUTION = avro.schema.parse((SCHEMAS / "Solution.avsc").read_text())
RIDE = {"km": 4, "minutes": 14}


def decode(value):
    """Reads JSON, or Avro that was written with this very schema file."""
    if value.startswith(b"{"):
        return json.loads(value)
    # Single-object encoding has 10 bytes in front, registry framing 5.
    body = value[10:] if value.startswith(b"\xc3\x01") else value[5:]
    decoder = avro.io.BinaryDecoder(io.BytesIO(body))
    return avro.io.DatumReader(SOLUTION).read(decoder)


servers = sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092"
consumer = Consumer(
    {
        "bootstrap.servers": servers,
        # A group of its own, so that each start reads the latest solution.
        "group.id": f"ride-pricer-{uuid.uuid4()}",
        "enable.auto.commit": False,
        "auto.offset.reset": "earliest",
        "isolation.level": "read_committed",
    }
)
consumer.subscribe(["lensq.solutions"])
try:
    while True:
        message = consumer.poll(1)
        if message is None:
            continue
        if message.error():
            raise KafkaException(message.error())
        # A null value says that the model was dropped.
        if message.key() == b"taxi" and message.value() is not None:
            solution = decode(message.value())
            weights = solution["predictor"] or solution["coefficients"]
            fare = solution["intercept"]
            fare += sum(weights.get(name, 0) * x for name, x in RIDE.items())
            version = solution["version"]
            print(f"version {version}: the ride costs {fare:.1f}", flush=True)
except KeyboardInterrupt:
    pass
finally:
    consumer.close()
