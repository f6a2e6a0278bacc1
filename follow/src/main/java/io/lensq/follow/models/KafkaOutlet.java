package io.lensq.follow.models;

import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.connection.CommandChannel;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.PlanStore;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;

/** Sends a follower's commands, and stores its models beside its plan. */
public record KafkaOutlet(CommandChannel commands, PlanStore plans, Plan plan) implements OwnModels.Outlet {
    @Override
    public CompletableFuture<Reply> submit(Command command) {
        return commands.submit(command);
    }

    @Override
    public void flush() {
        commands.flush();
    }

    @Override
    public void store(Map<String, OptionalLong> incarnations) {
        plans.storeModels(plan, incarnations);
    }
}
