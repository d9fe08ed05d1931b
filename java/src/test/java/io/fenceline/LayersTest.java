package io.fenceline;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.fenceline");

    /** The interfaces, enums and exceptions of the API are a vocabulary that every layer may use. */
    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("mesh")
                .definedBy(belongToAnyOf(Mesh.class))
                .layer("pipelines")
                .definedBy("..pipeline")
                .layer("factories")
                .definedBy(belongToAnyOf(LongQueues.class, ObjectQueues.class, Fences.class)
                        .or(resideInAPackage("..cpu"))
                        .or(resideInAPackage("..message")))
                .layer("endpoints")
                .definedBy("..internal.endpoint")
                .layer("algorithms")
                .definedBy("..internal.algorithm")
                .layer("bindings")
                .definedBy("..internal.binding..")
                .layer("core")
                .definedBy("..internal.core")
                .whereLayer("mesh")
                .mayOnlyAccessLayers("factories", "core")
                .whereLayer("mesh")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("pipelines")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("endpoints")
                .mayOnlyAccessLayers("algorithms", "bindings", "core")
                .whereLayer("algorithms")
                .mayOnlyAccessLayers("core")
                .whereLayer("bindings")
                .mayOnlyAccessLayers("core")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .check(LIBRARY);
    }

    @Test
    void onlyTheBindingsTouchNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.binding..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..binding.generated", "sun.misc")
                .orShould()
                .dependOnClassesThat(belongToAnyOf(Linker.class, SymbolLookup.class))
                .orShould()
                .callMethodWhere(target(name("reinterpret")))
                .check(LIBRARY);
    }
}
