// Starts Swagger UI on the service's own OpenAPI document.

/** @type {(options: object) => void} */
const swaggerUi = Reflect.get(window, "SwaggerUIBundle");
const spec = await (await fetch("openapi.json")).json();

document.documentElement.classList.toggle("dark-mode", matchMedia("(prefers-color-scheme: dark)").matches);
swaggerUi({
  dom_id: "#reference",
  // Behind a proxy, only the browser knows the path that leads to the service.
  spec: { ...spec, servers: [{ url: new URL(".", location.href).href.slice(0, -1) }] },
  validatorUrl: null,
  deepLinking: true,
  tryItOutEnabled: true,
  // Highlighting a long answer would freeze the page.
  syntaxHighlight: false,
});

export {};
