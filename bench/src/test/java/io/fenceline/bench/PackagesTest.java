package io.fenceline.bench;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class PackagesTest {
    /** The pattern starts above the root package, so that the root is a slice too. */
    @Test
    void thePackagesFormNoCycle() {
        slices().matching("io.fenceline.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(location -> !location.contains("jmh_generated"))
                        .importPackages("io.fenceline.bench"));
    }
}
