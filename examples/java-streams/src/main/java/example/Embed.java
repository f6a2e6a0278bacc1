package example;

import io.lensq.avro.Update;
import io.lensq.client.Predictor;
import io.lensq.client.SolutionSerde;
import io.lensq.client.UpdateSerde;
import io.lensq.client.Updates;
import io.lensq.streams.LensqTopology;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** Learns a plant's load from "degrees,load" lines on the topic readings, with lensq in the same application. */
public final class Embed {
    public static void main(String[] args) throws Exception {
        String servers = args.length > 0 ? args[0] : "127.0.0.1:9092";
        Map<String, Object> config = LensqTopology.recommendedConfig();
        config.put("application.id", "plant");
        config.put("bootstrap.servers", servers);
        if (args.length > 1) {
            config.put("state.dir", args[1]);
        }
        createReadingsTopic(servers);

        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("readings", Consumed.with(Serdes.String(), Serdes.String()))
                .mapValues(Embed::observation)
                .to("plant.updates", Produced.with(Serdes.String(), new UpdateSerde()));
        builder.stream("plant.solutions", Consumed.with(Serdes.String(), new SolutionSerde()))
                .filter((model, solution) -> solution != null)
                .mapValues(solution -> Predictor.of(solution).predict(Map.of("degrees", 40, "one", 1)))
                .foreach((model, load) -> System.out.printf(Locale.ROOT, "at 40 degrees the load is %.1f%n", load));
        Topology topology = builder.build();

        LensqTopology lensq =
                LensqTopology.builder(config).prefix("plant").shards(1).build();
        lensq.createTopics();
        lensq.addTo(topology);

        KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(config));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            lensq.close();
            streams.close();
        }));
        streams.start();
        System.out.println("running; a changed model is solved every 10 seconds");
    }

    private static Update observation(String reading) {
        String[] cells = reading.split(",");
        return Updates.observation("load")
                .value("degrees", Double.parseDouble(cells[0]))
                .value("one", 1)
                .target(Double.parseDouble(cells[1]))
                .set();
    }

    private static void createReadingsTopic(String servers) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
            if (!admin.listTopics().names().get().contains("readings")) {
                admin.createTopics(List.of(new NewTopic("readings", 1, (short) 1)))
                        .all()
                        .get();
            }
        }
    }
}
