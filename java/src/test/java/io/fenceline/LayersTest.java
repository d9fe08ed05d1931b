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
import io.fenceline.internal.binding.AddressSpace;
import io.fenceline.internal.message.ring.MessageRing;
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
                        .or(resideInAPackage("io.fenceline.message")))
                .layer("algorithms")
                .definedBy(
                        "..internal.longs",
                        "..longs.ring",
                        "..longs.linked",
                        "..longs.fanin",
                        "..longs.lcrq",
                        "..internal.objects")
                .layer("bindings")
                .definedBy("..internal.binding..")
                .layer("cores")
                .definedBy("..longs.core", "..message.ring")
                .layer("threads")
                .definedBy("..internal.run")
                .layer("files")
                .definedBy("..message.file")
                .layer("life")
                .definedBy("..internal.life")
                .layer("waiting")
                .definedBy("..internal.wait")
                .layer("base")
                .definedBy("..internal.base")
                .whereLayer("mesh")
                .mayOnlyAccessLayers("factories", "base")
                .whereLayer("mesh")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("pipelines")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("algorithms")
                .mayOnlyAccessLayers("cores", "life", "waiting", "base")
                .whereLayer("bindings")
                .mayOnlyAccessLayers("files", "cores", "life", "waiting", "base")
                .whereLayer("files")
                .mayOnlyAccessLayers("threads")
                .whereLayer("threads")
                .mayOnlyAccessLayers("bindings", "waiting", "base")
                .whereLayer("cores")
                .mayOnlyAccessLayers("life", "waiting", "base")
                .whereLayer("life")
                .mayOnlyAccessLayers("waiting", "base")
                .whereLayer("waiting")
                .mayOnlyAccessLayers("base")
                .whereLayer("base")
                .mayNotAccessAnyLayer()
                .ignoreDependency(MessageRing.class, AddressSpace.class)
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
