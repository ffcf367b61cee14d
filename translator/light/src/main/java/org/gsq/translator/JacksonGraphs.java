package org.gsq.translator;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.service.PublicApi;

/**
 * Makes graphs from Jackson's trees, and the other way round. It needs Jackson on the class path.
 */
public final class JacksonGraphs {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private JacksonGraphs() {}

  /**
   * Returns the graph for a tree, as Jackson would write it.
   *
   * @throws GsqException if the tree is a missing node
   */
  public static Graph of(JsonNode tree) {
    return JsonGraphs.parse(tree.toString());
  }

  /**
   * Returns a document as a tree.
   *
   * @throws GsqException if the graph is no JSON document, or is past one of Jackson's limits
   */
  public static JsonNode toTree(Graph document) {
    try {
      return MAPPER.readTree(JsonGraphs.toText(document));
    } catch (JsonProcessingException e) {
      throw PublicApi.make()
          .error(new InputError("", "Jackson cannot hold the document: " + e.getOriginalMessage()));
    }
  }
}
