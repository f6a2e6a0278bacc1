package io.lensq.features;

import static io.lensq.features.input.BadInputException.list;

import io.lensq.features.table.ColumnEncoding;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.Field;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a later load of a model does differently from an earlier one, as short phrases. */
final class RoleChanges {
    private RoleChanges() {}

    static List<String> between(ColumnRoles earlier, ColumnRoles now) {
        List<String> changes = new ArrayList<>();
        compare("the target", earlier, now, RoleChanges::target, changes);
        compare(
                "--weight",
                earlier,
                now,
                roles -> roles.weight() == null ? null : roles.weight().label(),
                changes);
        compare("--where", earlier, now, roles -> roles.flags().where(), changes);
        compare(
                "--time",
                earlier,
                now,
                roles -> roles.time() == null ? null : roles.time().name(),
                changes);
        Set<String> before = columns(earlier);
        Set<String> after = columns(now);
        List<String> lost =
                before.stream().filter(column -> !after.contains(column)).toList();
        List<String> gained =
                after.stream().filter(column -> !before.contains(column)).toList();
        if (!lost.isEmpty()) {
            changes.add("the new ones have no " + list(lost));
        }
        if (!gained.isEmpty()) {
            changes.add("they have no " + list(gained));
        }
        return changes;
    }

    private static void compare(
            String what,
            ColumnRoles earlier,
            ColumnRoles now,
            Function<ColumnRoles, @Nullable String> part,
            List<String> changes) {
        String before = Objects.requireNonNullElse(part.apply(earlier), "not given");
        String after = Objects.requireNonNullElse(part.apply(now), "not given");
        if (!before.equals(after)) {
            changes.add(what + " was " + before + ", and is " + after);
        }
    }

    private static @Nullable String target(ColumnRoles roles) {
        Field target = roles.target();
        return target == null
                ? null
                : target.label() + (target.encoding() instanceof ColumnEncoding.OneValue one ? "=" + one.value() : "");
    }

    private static Set<String> columns(ColumnRoles roles) {
        Set<String> columns = new LinkedHashSet<>();
        roles.features().forEach(field -> columns.add((field.makesIndicators() ? "levels of " : "") + field.label()));
        roles.tags().forEach(tag -> columns.add("levels of " + tag.label()));
        return columns;
    }
}
