/** The page at /docs. */
import SwaggerUI from 'swagger-ui-dist/swagger-ui-bundle.js';
import 'swagger-ui-dist/swagger-ui.css';

// The default validator is a service on another host.
SwaggerUI({ url: 'openapi.yaml', dom_id: '#reference', validatorUrl: null, tryItOutEnabled: true, deepLinking: true });
