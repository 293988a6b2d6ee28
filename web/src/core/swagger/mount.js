window.addEventListener("load", () => {
  window.SwaggerUIBundle({
    url: "/api/openapi.json",
    dom_id: "#swagger-ui",
    docExpansion: "none",
    // The default sends the document's address to an outside validator.
    validatorUrl: null,
  });
});
