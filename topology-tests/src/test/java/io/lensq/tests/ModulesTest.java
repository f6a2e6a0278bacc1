package io.lensq.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

/** The direction of dependencies within and between all modules. The processor's own layers have a test beside them. */
@AnalyzeClasses(packages = "io.lensq", importOptions = ImportOption.DoNotIncludeTests.class)
class ModulesTest {
    @ArchTest
    static final ArchRule PACKAGES_FORM_NO_CYCLE =
            slices().matching("io.lensq.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule ENCODINGS_DO_NOT_KNOW_EACH_OTHER =
            slices().matching("..client.internal.(avro|json)").should().notDependOnEachOther();

    @ArchTest
    static final ArchRule THE_SCHEMAS_NEED_NO_STREAMS =
            forbid("io.lensq.client..", "org.apache.kafka.streams..", "io.lensq.internal..");

    @ArchTest
    static final ArchRule THE_BROKER_STANDS_ALONE =
            forbid("io.lensq.broker..", "io.lensq.internal..", "io.lensq.client..", "io.lensq.common..");

    @ArchTest
    static final ArchRule COMMON_CODE_KNOWS_NO_TOPOLOGY =
            forbid("io.lensq.common..", "io.lensq.internal..", "org.apache.kafka..", "picocli..");

    @ArchTest
    static final ArchRule FILE_READERS_KNOW_NOTHING_OF_KAFKA =
            forbid("io.lensq.files..", "org.apache.kafka..", "io.lensq.connection..", "io.lensq.internal.topology..");

    @ArchTest
    static final ArchRule A_FOLLOWER_IS_A_CLIENT_OF_THE_PROCESSOR = forbid(
            "io.lensq.follow..",
            "io.lensq.service..",
            "io.lensq.internal.solve..",
            "io.lensq.internal.shard..",
            "io.lensq.internal.topology.coordinator..");

    @ArchTest
    static final ArchRule DECODING_KNOWS_NO_MODEL =
            forbid("io.lensq.follow.decode..", "io.lensq.internal..", "io.lensq.features..");

    @ArchTest
    static final ArchRule THE_SERVICE_KNOWS_NO_TERMINAL = forbid("io.lensq.service..", "io.lensq.cli..", "picocli..");

    @ArchTest
    static final ArchRule REPORTS_ASK_NO_BROKER =
            forbid("io.lensq.cli.report..", "org.apache.kafka..", "io.lensq.cli.client..");

    private static ArchRule forbid(String user, String... used) {
        return noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used);
    }
}
