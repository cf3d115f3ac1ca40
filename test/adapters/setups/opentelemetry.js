import { SpanStatusCode } from '@opentelemetry/api';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { finish } from './visit.js';

const exporter = new InMemorySpanExporter();
const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
provider.register();
new HttpInstrumentation().setTracerProvider(provider);

await import('./reporting.js');
await provider.forceFlush();
finish(
  exporter
    .getFinishedSpans()
    .filter(({ status }) => status.code === SpanStatusCode.ERROR)
    .map(({ attributes, events }) => {
      const messages = events.map((event) => event.attributes['exception.message']);
      return `${attributes['url.path'] ?? attributes['http.target']}: ${messages}`;
    }),
);
