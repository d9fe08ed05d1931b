package io.fenceline;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.fenceline");

    /** Each may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "base", "binding", "wait", "life", "run", "longs", "objects", "message", "pipeline", "event", "cli");

    private static boolean isApi(JavaClass type) {
        return type.getPackageName().startsWith("io.fenceline")
                && !type.getPackageName().contains(".internal");
    }

    private static int layerOf(JavaClass type) {
        String[] parts = type.getPackageName().split("\\.", -1);
        return type.getPackageName().startsWith("io.fenceline.internal.") ? LAYERS.indexOf(parts[3]) : -1;
    }

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        for (JavaClass type : LIBRARY) {
            if (!isApi(type)) {
                assertThat(layerOf(type)).as("the layer of %s", type).isNotNegative();
                assertThat(type.getDirectDependenciesFromSelf())
                        .filteredOn(dependency -> layerOf(dependency.getTargetClass()) > layerOf(type))
                        .isEmpty();
            }
        }
    }

    @Test
    void theInternalPackagesFormNoCycle() {
        slices().matching("io.fenceline.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(LIBRARY);
    }

    @Test
    void theInternalsTakeOnlyInterfacesEnumsAndExceptionsFromTheApi() {
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .should()
                .dependOnClassesThat(describe("are other classes of the API", (JavaClass type) -> {
                    JavaClass base = type.getBaseComponentType();
                    return isApi(base)
                            && !base.isInterface()
                            && !base.isEnum()
                            && !base.isAssignableTo(Throwable.class);
                }))
                .check(LIBRARY);
    }

    /** An enum's own methods lead back into the internals, and would close a cycle that no import shows. */
    @Test
    void theInternalsUseOnlyTheConstantsOfAnEnum() {
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .should()
                .callMethodWhere(describe(
                        "an enum of the API declares it",
                        (JavaMethodCall call) -> isApi(call.getTargetOwner())
                                && call.getTargetOwner().isEnum()
                                && !call.getName().equals("values")
                                && call.getTargetOwner().getMethods().stream()
                                        .anyMatch(own -> own.getName().equals(call.getName()))))
                .check(LIBRARY);
    }

    @Test
    void onlyTheBindingsLinkNativeCode() {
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
