package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gsq.Change;
import org.gsq.Changes;
import org.gsq.Comparison;
import org.gsq.Contract;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What breaks an OpenAPI document or a CRD, and what does not. Each case gives the text before and
 * after, and the subject of its one break.
 */
class ContractTest {
  @TempDir Path folder;

  private Changes compare(String old, String current) throws IOException {
    return Comparison.of(Reasoner.create())
        .compare(read("old.yaml", old), read("new.yaml", current));
  }

  private Contract read(String name, String text) throws IOException {
    return Gsq.loader().contract(Files.writeString(folder.resolve(name), json(text)), "");
  }

  private static String outcome(Changes changes) {
    return !changes.isComplete()
        ? "unknown"
        : changes.breaks().isEmpty()
            ? "holds"
            : changes.breaks().stream()
                .map(change -> change.subject().replaceFirst(".* ", ""))
                .collect(Collectors.joining(" "));
  }

  private static String api(String operation) {
    return "{openapi: 3.0.3, components: {securitySchemes: {key: {type: apiKey, in: header, name: K}, same: {type: apiKey, in: header, name: k}}}, paths: {/a: {post: {"
        + operation
        + "}}}}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 parameters: [] => parameters: [{name: q, in: query}] => holds
 parameters: [] => parameters: [{name: q, in: query, required: true}] => request
 parameters: [{name: X-A, in: header, required: true}] => parameters: [{name: x-a, in: header, required: true}] => holds
 parameters: [{name: q, in: query, required: true}] => parameters: [{name: q, in: header, required: true}] => request
 parameters: [{name: q, in: query, schema: {type: integer}}] => parameters: [{name: q, in: query, schema: {type: string}}] => holds
 parameters: [{name: q, in: query, schema: {type: string}}] => parameters: [{name: q, in: query, schema: {type: integer}}] => request
 parameters: [{name: q, in: query, schema: {type: array}}] => parameters: [{name: q, in: query, style: pipeDelimited, schema: {type: array}}] => request
 requestBody: {content: {text/plain: {}}} => requestBody: {content: {text/*: {}}} => holds
 requestBody: {content: {text/plain: {}}} => requestBody: {content: {text/csv: {}}} => request
 requestBody: {content: {text/plain: {}}} => requestBody: {required: true, content: {text/plain: {}}} => request
 responses: {4XX: {}} => responses: {404: {}} => holds
 responses: {200: {}} => responses: {200: {}, 202: {}} => response
 responses: {200: {headers: {A: {required: true}}}} => responses: {200: {headers: {a: {}}}} => response
 security: [] => security: [{key: []}] => request
 security: [{key: []}] => security: [{same: []}] => holds
 security: [{key: []}] => security: [] => holds
 """)
  void comparesOperations(String old, String current, String expected) throws IOException {
    assertEquals(expected, outcome(compare(api(old), api(current))));
  }

  private static String echo(String schemas) {
    String content = "content: {application/json: {schema: {$ref: '#/components/schemas/S'}}}";
    return "{openapi: 3.0.3, paths: {/a: {post: {requestBody: {"
        + content
        + "}, responses: {200: {"
        + content
        + "}}}}}, components: {schemas: {"
        + schemas.replace("@", "#/components/schemas/")
        + "}}}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 S: {enum: [1, 2]} => S: {enum: [1]} => request
 S: {enum: [1]} => S: {enum: [1, 2]} => response
 S: {type: integer, format: int32} => S: {type: integer, format: int64} => response
 S: {properties: {a: {}}} => S: {properties: {a: {}, b: {type: string}}} => holds
 S: {properties: {a: {}}} => S: {required: [b], properties: {a: {}, b: {readOnly: true}}} => holds
 S: {properties: {a: {writeOnly: true, enum: [1]}}} => S: {properties: {a: {writeOnly: true, enum: [1, 2]}}} => holds
 S: {oneOf: [{$ref: '@A'}], discriminator: {propertyName: t}}, A: {type: object} => S: {oneOf: [{$ref: '@B'}], discriminator: {propertyName: t}}, B: {type: object} => request response
 S: {oneOf: [{$ref: '@A'}], discriminator: {propertyName: t}}, A: {properties: {t: {enum: [x]}}} => S: {oneOf: [{$ref: '@B'}], discriminator: {propertyName: t}}, B: {properties: {t: {anyOf: [{enum: [x]}]}}} => holds
 S: {oneOf: [{$ref: '@A'}], discriminator: {propertyName: t}}, A: {properties: {t: {enum: [x]}}} => S: {oneOf: [{$ref: '@B'}], discriminator: {propertyName: t}}, B: {oneOf: [{properties: {t: {enum: [x]}}}]} => holds
 """)
  void requestsMayWidenAndResponsesNarrow(String old, String current, String expected)
      throws IOException {
    assertEquals(expected, outcome(compare(echo(old), echo(current))));
  }

  @Test
  void swaggerIsComparedWithOpenApiWhateverTheTemplatesAreCalled() throws IOException {
    String old =
        "{swagger: '2.0', paths: {'/a/{x}': {get: {parameters: [{name: x, in: path, required: true, type: integer, maximum: 9}]}}}}";
    String current =
        "{openapi: 3.1.0, paths: {'/a/{y}': {get: {parameters: [{name: y, in: path, required: true, schema: {type: integer, maximum: %d}}]}}}}";
    assertEquals("holds", outcome(compare(old, current.formatted(9))));
    assertEquals(Optional.of("9"), compare(old, current.formatted(8)).breaks().get(0).example());
  }

  @Test
  void aBadSchemaSpoilsOnlyItsOwnOperations() throws IOException {
    String text =
        "{openapi: 3.0.3, paths: {/bad: {post: {requestBody: {content: {a/json: {schema: {type: int64}}}}}}, /good: {post: {requestBody: {content: {a/json: {schema: {maximum: %d}}}}}}}}";
    Changes changes = compare(text.formatted(9), text.formatted(5));
    assertEquals(
        List.of("POST /good request"), changes.breaks().stream().map(Change::subject).toList());
    assertEquals(
        List.of("POST /bad request"),
        changes.all().stream()
            .filter(change -> change.error().isPresent())
            .map(Change::subject)
            .toList());
  }

  private static String crd(String version, String spec) {
    return "{apiVersion: apiextensions.k8s.io/v1, kind: CustomResourceDefinition, metadata: {name: as.example.com}, spec: {group: example.com, names: {kind: A, plural: as}, versions: [{name: "
        + version
        + ", served: true, schema: {openAPIV3Schema: {type: object, properties: {spec: "
        + spec
        + "}}}}]}}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
 {type: object, properties: {a: {type: string}}} => {type: object} => v1
 {type: object, properties: {a: {type: string}}} => {type: object, x-kubernetes-preserve-unknown-fields: true} => holds
 {type: object} => {type: object, required: [a], properties: {a: {type: string, default: x}}} => holds
 {type: object} => {type: object, required: [a], properties: {a: {type: string}}} => v1
 {type: string, nullable: true} => {type: string} => v1
 {type: integer} => {x-kubernetes-int-or-string: true} => holds
 {x-kubernetes-int-or-string: true} => {type: integer} => v1
 {type: array, items: {type: string}} => {type: array, items: {type: string}, x-kubernetes-list-type: set} => v1
 {type: array, items: {type: object, properties: {k: {type: string}, v: {type: string}}}, x-kubernetes-list-type: set} => {type: array, items: {type: object, properties: {k: {type: string}, v: {type: string}}}, x-kubernetes-list-type: map, x-kubernetes-list-map-keys: [k]} => v1
 {type: string, pattern: '^[a-z]+$'} => {type: string, pattern: '(?i)^[[:upper:]]+$'} => holds
 {type: string, pattern: '(?i)^ab$'} => {type: string, pattern: '^(?i:a)b$'} => v1
 {type: integer} => {type: integer, x-kubernetes-validations: [{rule: self > 0}]} => unknown
 {type: integer, x-kubernetes-validations: [{rule: self > 0}]} => {type: number, x-kubernetes-validations: [{rule: self > 0}]} => holds
 """)
  void comparesResources(String old, String current, String expected) throws IOException {
    assertEquals(expected, outcome(compare(crd("v1", old), crd("v1", current))));
  }

  @Test
  void aVersionThatIsNoLongerServedIsABreak() throws IOException {
    assertEquals("v1", outcome(compare(crd("v1", "{}"), crd("v2", "{}"))));
  }
}
