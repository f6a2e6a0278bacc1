package io.lensq.features;

import io.lensq.features.table.FeatureFlags;
import java.util.Map;
import picocli.CommandLine.Mixin;

/** All the flags that define features, as one mixin for a command that reads no file. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class FeatureOptions {
    @Mixin
    private RoleOptions roles;

    @Mixin
    private ColumnOptions columns;

    /** See {@link RoleOptions#flags}. */
    public FeatureFlags flags(Map<String, ?> modelOptions) {
        return roles.flags(columns, modelOptions);
    }
}
