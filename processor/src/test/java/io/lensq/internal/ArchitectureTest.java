package io.lensq.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(
        packages = {"io.lensq.internal", "io.lensq.streams"},
        importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule TREES_AND_SOLVER_KNOW_NOTHING_OF_KAFKA = noClasses()
            .that()
            .resideOutsideOfPackages("io.lensq.internal.topology..", "io.lensq.streams")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "org.rocksdb..", "io.lensq.avro..");

    @ArchTest
    static final ArchRule ONE_PACKAGE_BINDS_BLAS = noClasses()
            .that()
            .resideOutsideOfPackage("io.lensq.internal.linalg")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("org.bytedeco..");

    @ArchTest
    static final ArchRule DEPENDENCIES_POINT_ONE_WAY = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("streams")
            .definedBy("io.lensq.streams")
            .layer("topology")
            .definedBy("io.lensq.internal.topology..")
            .layer("solve")
            .definedBy("io.lensq.internal.solve..")
            .layer("shard")
            .definedBy("io.lensq.internal.shard..")
            .layer("tree")
            .definedBy("io.lensq.internal.tree")
            .layer("store")
            .definedBy("io.lensq.internal.store")
            .layer("sums and scans")
            .definedBy("..internal.sums", "..internal.passes", "..internal.scan", "..internal.aggregates")
            .layer("linalg")
            .definedBy("io.lensq.internal.linalg")
            .layer("vocabulary")
            .definedBy("..internal.matrix", "..internal.bytes", "..internal.options", "..internal.view")
            .whereLayer("streams")
            .mayNotBeAccessedByAnyLayer()
            .whereLayer("topology")
            .mayOnlyBeAccessedByLayers("streams")
            .whereLayer("solve")
            .mayOnlyBeAccessedByLayers("topology")
            .whereLayer("shard")
            .mayOnlyBeAccessedByLayers("topology")
            .whereLayer("sums and scans")
            .mayOnlyBeAccessedByLayers("shard", "solve", "topology")
            .whereLayer("linalg")
            .mayOnlyBeAccessedByLayers("sums and scans", "solve")
            .whereLayer("tree")
            .mayOnlyBeAccessedByLayers("shard", "topology")
            .whereLayer("store")
            .mayOnlyBeAccessedByLayers("tree", "shard", "topology");

    @ArchTest
    static final ArchRule PACKAGES_FORM_NO_CYCLE =
            slices().matching("io.lensq.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule TASKS_MEET_ONLY_THROUGH_MESSAGES = slices().matching(
                    "..topology.(router|shard|coordinator)..")
            .should()
            .notDependOnEachOther();
}
