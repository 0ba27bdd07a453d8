package dev.ringdown;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.ringdown.api.Internal;
import dev.ringdown.api.Supported;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String BASE = "dev.ringdown.";
    private static final List<List<String>> ROWS = table("| Packages | Their job |", 1);

    /** Each is a package followed by its rooms. */
    private static final List<List<String>> ROOMS = table("| Package | Rooms |", 2);

    /** Savepoints name the first, which belongs in a room. The second has a released factory that calls every reader. */
    private static final Set<String> PINNED =
            Set.of(BASE + "pipeline.StoredSerializerSnapshot", BASE + "recording.Recording");

    private static final int MOST_FILES = 22;

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.ringdown");

    @Test
    void everyPackageHasARow() {
        classes().should().resideInAnyPackage(packages(ROWS)).check(PRODUCT);
    }

    @Test
    void noPackageUsesOneAboveIt() {
        for (int row = 1; row < ROWS.size(); row++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(ROWS.subList(row, row + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ROWS.subList(0, row)))
                    .check(PRODUCT);
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.ringdown.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyThePipelineUsesFlink() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.ringdown.pipeline..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.flink..")
                .check(PRODUCT);
    }

    @Test
    void theEngineNeedsOnlyJavaAndCommonsMath() {
        classes()
                .that()
                .resideInAnyPackage(
                        packages(List.of(List.of("health", "estimate", "vibration", "asset", "signal", "oscillator"))))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.ringdown..", "java..", "org.apache.commons.math3..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.getPackage("dev.ringdown").getSubpackagesInTree())
                .allMatch(javaPackage -> javaPackage.isAnnotatedWith(NullMarked.class));
    }

    @Test
    void everyRoomIsListedAndSmall() {
        var listed = ROOMS.stream().flatMap(row -> rooms(row).stream()).toList();
        var filesByRoom = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && type.getPackageName().split("\\.", -1).length > 3)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(filesByRoom.keySet()).containsExactlyInAnyOrderElementsOf(listed);
        assertThat(filesByRoom)
                .allSatisfy((room, files) -> assertThat(files).as(room).isLessThanOrEqualTo(MOST_FILES));
    }

    @Test
    void noRoomReachesOneBeforeItNorItselfByWayOfItsPackage() {
        List<String> wrong = new ArrayList<>();
        for (List<String> row : ROOMS) {
            List<String> rooms = rooms(row);
            for (JavaClass type : PRODUCT) {
                int place = rooms.indexOf(type.getPackageName());
                if (place >= 0) {
                    follow(type, BASE + row.get(0), new HashSet<>(), (from, to) -> {
                        int reached = rooms.indexOf(to.getPackageName());
                        if (reached >= 0 && (reached < place || (reached == place && !from.equals(type)))) {
                            wrong.add(type.getName() + " reaches " + to.getName() + " in " + from.getSimpleName());
                        }
                    });
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void everyPublicTypeIsMarkedAndOnlyReleasedOnesAreSupported() throws IOException {
        var released = Files.readAllLines(Path.of("src/test/resources/released/types.txt"));

        assertThat(PRODUCT)
                .filteredOn(
                        type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .filteredOn(type -> !type.isAnnotatedWith(Internal.class))
                .filteredOn(type -> !(type.isAnnotatedWith(Supported.class) && released.contains(type.getName())))
                .extracting(JavaClass::getName)
                .isEmpty();
    }

    /** Visits what a class uses, and goes on through the classes of {@code root}. */
    private static void follow(
            JavaClass from, String root, Set<JavaClass> seen, BiConsumer<JavaClass, JavaClass> visit) {
        for (var dependency : from.getDirectDependenciesFromSelf()) {
            JavaClass to = dependency.getTargetClass().getBaseComponentType();
            visit.accept(from, to);
            if (to.getPackageName().equals(root) && !PINNED.contains(to.getName()) && seen.add(to)) {
                follow(to, root, seen, visit);
            }
        }
    }

    private static List<String> rooms(List<String> row) {
        return row.stream().skip(1).map(room -> BASE + row.get(0) + "." + room).toList();
    }

    /** The names in the first columns of each row of a table in the manual. */
    private static List<List<String>> table(String heading, int columns) {
        try {
            return Files.readAllLines(Path.of("docs/architecture.md")).stream()
                    .dropWhile(line -> !line.equals(heading))
                    .skip(2)
                    .takeWhile(line -> line.startsWith("|"))
                    .map(line -> String.join(" ", Arrays.copyOfRange(line.split("\\|", -1), 1, 1 + columns)))
                    .map(cells -> Pattern.compile("\\w+")
                            .matcher(cells)
                            .results()
                            .map(MatchResult::group)
                            .toList())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String[] packages(List<List<String>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                .map(name -> BASE + name + "..")
                .toArray(String[]::new);
    }
}
