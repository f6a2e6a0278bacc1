package io.lensq.cli.client;

import io.lensq.avro.Solution;
import io.lensq.cli.terminal.InterruptNote;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.DeadLetterSummary;
import io.lensq.connection.kafka.TopicReader;
import io.lensq.internal.options.Option;
import io.lensq.service.TemporaryService;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One model on a lensq that lasts for one command: what demo runs on. */
public final class TemporaryModel {

    private final Client client;
    private final String model;

    /** Sets the model up with the options, and with no solves but those asked for. */
    public TemporaryModel(Client client, String model, Map<String, @Nullable Object> options) {
        this.client = client;
        this.model = model;
        Map<String, @Nullable Object> lasting = new HashMap<>(options);
        lasting.put(Option.SOLVE_EVERY.name(), "never");
        client.ask(Commands.configure(model, lasting));
    }

    /** Starts a temporary broker and the real topology, does the work, and removes both. */
    @SuppressWarnings("FutureReturnValueIgnored") // Handing the failure on cannot itself fail.
    public static void run(
            Terminal terminal, String model, Map<String, @Nullable Object> options, Consumer<TemporaryModel> work) {
        InterruptNote.ifInterrupted(() -> "Nothing is kept.", () -> {
            try (TemporaryService service = TemporaryService.start();
                    Client client =
                            new Client(new ClientOptions(service.configuration()), terminal, Optional.empty())) {
                service.failure().thenAccept(client::abandon);
                work.accept(new TemporaryModel(client, model, options));
                terminal.flush();
            }
        });
    }

    public String model() {
        return model;
    }

    public Client client() {
        return client;
    }

    /** Solves, and fails if any update went to the dead letters: nobody else would ever see them. */
    public Solution solve() {
        Solution solution;
        try {
            solution = client.ask(Commands.solve(model)).getSolution();
        } catch (Failure e) {
            requireNoDeadLetters();
            throw e;
        }
        requireNoDeadLetters();
        return solution;
    }

    private void requireNoDeadLetters() {
        try (TopicReader letters = client.read(client.topics().deadLetters())) {
            letters.replay(record -> {
                String row =
                        record.key() == null ? "A row" : "Row " + record.key().substring(model.length() + 1);
                throw Failure.wrongCall(row + " was refused, so there is no answer for all the data: "
                        + DeadLetterSummary.of(record).reason());
            });
        }
    }
}
