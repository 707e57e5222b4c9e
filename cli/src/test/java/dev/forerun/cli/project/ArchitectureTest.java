package dev.forerun.cli.project;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/benchmarks/"))
          .importPackages("dev.forerun");

  private static final String INTERNAL = "dev.forerun..internal..";
  private static final Predicate<JavaClass> LIBRARY =
      resideInAnyPackage("dev.forerun.core..", "dev.forerun.actors..", "dev.forerun.api..");

  private static final Map<String, String> API_OF_INSIDES =
      Map.of(
          "dev.forerun.core.abc.internal", "dev.forerun.core.abc",
          "dev.forerun.core.fidelity.internal", "dev.forerun.core.fidelity",
          "dev.forerun.actors.internal.infer", "dev.forerun.actors.infer",
          "dev.forerun.actors.internal.lineage", "dev.forerun.actors.lineage");

  private static final String FILES =
      "java\\.io\\.(File.*|RandomAccessFile)|java\\.(nio\\.(file|channels)|net|sql)\\..*";
  private static final String THREADS =
      "java\\.util\\.(Timer|concurrent\\.(.+Executor.*|Executor.+|ForkJoin.*))|java\\.lang\\.Process.*";
  private static final String STARTS_A_THREAD =
      "java\\.lang\\.Thread\\.(<init>|start)|java\\..*\\.(parallel.*|.*Async|completeOnTimeout|orTimeout|delayedExecutor)";

  @Test
  void arrowsPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("core")
        .definedBy("dev.forerun.core..")
        .layer("protocol")
        .definedBy("dev.forerun.protocol..")
        .layer("actors")
        .definedBy("dev.forerun.actors..", "dev.forerun.api..")
        .layer("cluster")
        .definedBy("dev.forerun.cluster..")
        .layer("adapters")
        .definedBy("dev.forerun.adapters..")
        .layer("studies")
        .definedBy("dev.forerun.studies..")
        .layer("samples")
        .definedBy("dev.forerun.samples..")
        .layer("cli")
        .definedBy("dev.forerun.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("protocol")
        .mayOnlyAccessLayers("core")
        .whereLayer("actors")
        .mayOnlyAccessLayers("core", "protocol")
        .whereLayer("cluster")
        .mayOnlyAccessLayers("core", "protocol", "actors")
        .whereLayer("adapters")
        .mayOnlyAccessLayers("core")
        .whereLayer("studies")
        .mayOnlyAccessLayers("core", "protocol", "actors", "adapters")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  /** An API package hides its insides in one internal package, and so the two count as one. */
  @Test
  void packagesFormNoCycles() {
    SliceAssignment packages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return name.startsWith("dev.forerun.")
                ? SliceIdentifier.of(API_OF_INSIDES.getOrDefault(name, name))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(packages).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theAdaptersPointOneWayAmongThemselves() {
    String adapters = "dev.forerun.adapters.internal.";
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("models")
        .definedBy(
            Stream.of("model", "command", "javamodel", "process", "program", "python")
                .map(adapters::concat)
                .toArray(String[]::new))
        .layer("sbml")
        .definedBy(adapters + "sbml..", adapters + "petab")
        .layer("reports")
        .definedBy(adapters + "report")
        .layer("files")
        .definedBy(
            Stream.of("data", "io", "run", "store", "study", "table")
                .map(adapters::concat)
                .toArray(String[]::new))
        .whereLayer("models")
        .mayOnlyBeAccessedByLayers("sbml")
        .whereLayer("sbml")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("reports")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void theCommandLineKnowsNothingOfAnyKindsResults() {
    noClasses()
        .that()
        .resideInAPackage("dev.forerun.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.forerun.core.abc..",
            "dev.forerun.core.lineage..",
            "dev.forerun.core.tail..",
            "dev.forerun.core.fidelity..",
            "dev.forerun.core.internal.posterior",
            "dev.forerun.studies.internal.*.report")
        .check(CLASSES);
  }

  @Test
  void coreAndAdaptersKnowNothingOfAkka() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.forerun.core..", "dev.forerun.adapters..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("akka..", "scala..", "com.typesafe..")
        .check(CLASSES);
  }

  /**
   * It may ask whether its own thread has been interrupted, and use an executor that it is lent.
   */
  @Test
  void coreTouchesNoFilesAndStartsNoThreads() {
    DescribedPredicate<JavaAccess<?>> startsAThread =
        DescribedPredicate.describe(
            "starts a thread",
            call ->
                (call.getTargetOwner().getName() + "." + call.getName()).matches(STARTS_A_THREAD)
                    && !call.getTarget().getFullName().endsWith("concurrent.Executor)"));
    noClasses()
        .that()
        .resideInAPackage("dev.forerun.core..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(FILES + "|" + THREADS)
        .orShould()
        .accessTargetWhere(startsAThread)
        .check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    assertNoneShows(LIBRARY, resideInAnyPackage(INTERNAL));
  }

  @Test
  void onlyTheBehavioursShowAkkaOrScalaTypes() {
    assertNoneShows(
        resideInAnyPackage("dev.forerun.api.."),
        resideInAnyPackage("akka..", "scala..", "com.typesafe.."));
  }

  /** A new package is a new promise, and must be made on purpose. */
  @Test
  void theApiIsInThesePackages() {
    assertThat(
            CLASSES.stream()
                .filter(LIBRARY)
                .filter(ArchitectureTest::isApi)
                .map(type -> type.getPackageName().substring("dev.forerun.".length())))
        .containsOnly(
            "api",
            "actors.infer",
            "actors.lineage",
            "core.model",
            "core.abc",
            "core.lineage",
            "core.tail",
            "core.fidelity");
  }

  private static void assertNoneShows(Predicate<JavaClass> place, Predicate<JavaClass> hidden) {
    List<JavaClass> api = CLASSES.stream().filter(place).filter(ArchitectureTest::isApi).toList();
    assertThat(api).isNotEmpty();
    for (JavaClass type : api) {
      assertThat(signatureOf(type)).as(type.getName()).noneMatch(hidden);
    }
  }

  private static boolean isApi(JavaClass type) {
    return isVisible(type)
        && !resideInAnyPackage(INTERNAL).test(type)
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static boolean isVisible(HasModifiers part) {
    return part.getModifiers().contains(PUBLIC) || part.getModifiers().contains(PROTECTED);
  }

  private static Stream<JavaClass> signatureOf(JavaClass type) {
    List<JavaType> named = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(named::add);
    named.addAll(type.getTypeParameters());
    return Stream.concat(
        named.stream().flatMap(each -> each.getAllInvolvedRawTypes().stream()),
        type.getAllMembers().stream()
            .filter(ArchitectureTest::isVisible)
            .flatMap(member -> member.getAllInvolvedRawTypes().stream()));
  }
}
