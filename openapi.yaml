openapi: 3.1.0
info:
  title: ranksolve
  version: "1"
  description: Solves rank-constrained, low-rank and sparse problems, and checks every answer.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
security:
  - apiKey: []
  - {}
paths:
  /v1/jobs:
    post:
      operationId: submitJob
      summary: Submit a problem
      tags: [Jobs]
      parameters:
        - name: wait
          in: query
          description: Seconds to wait for the job to end.
          schema:
            type: number
            minimum: 0
            maximum: 300
        - name: Idempotency-Key
          in: header
          description: "Makes the submission safe to repeat: the same key and request give the same job."
          schema:
            type: string
            minLength: 1
            maxLength: 255
      requestBody:
        required: true
        description: "It may be sent with Content-Encoding: gzip."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Request"
            examples:
              matrix-completion:
                value:
                  kind: matrix-completion
                  problem:
                    matrix:
                      - [null, 23, 14, null, 6, -3, -2, null, -10, -19]
                      - [23, 40, null, null, 21, 3, 20, 2, 19, null]
                      - [17, 29, 16, 28, 15, 2, 14, 1, 13, 0]
                      - [11, 18, 10, 17, 9, null, null, 0, 7, -1]
                      - [12, null, 18, 41, 24, null, 30, 13, null, 19]
                      - [null, 24, null, 30, 18, 6, 24, null, 30, null]
                      - [0, null, 6, 19, 12, 5, null, 11, null, 17]
                      - [null, 2, 0, null, 6, 4, 12, null, 18, 16]
                      - [-5, 19, null, null, 21, 10, 34, 23, 47, null]
                      - [-11, 8, 2, 21, 15, 9, 28, 22, 41, 35]
                      - [-17, -3, -4, 10, 9, null, null, 21, 35, 34]
                      - [-16, null, 4, 34, 24, null, 44, 34, null, 54]
                    predict:
                      rows: [0, 1]
                      cols: [0, 2]
              nearest-correlation:
                value:
                  kind: nearest-correlation
                  problem:
                    matrix:
                      - [1, 0.9, 0.7, 0.4, -0.2]
                      - [0.9, 1, 0.3, 0.8, 0.1]
                      - [0.7, 0.3, 1, -0.5, 0.6]
                      - [0.4, 0.8, -0.5, 1, 0.5]
                      - [-0.2, 0.1, 0.6, 0.5, 1]
              output-feedback:
                value:
                  kind: output-feedback
                  problem:
                    A:
                      - [0, 0, 1, 0]
                      - [0, 0, 0, 1]
                      - [-1, 1, 0, 0]
                      - [1, -1, 0, 0]
                    B:
                      - [0]
                      - [0]
                      - [1]
                      - [0]
                    C:
                      - [0, 1, 0, 0]
                    order: 2
                    objective:
                      type: stabilize
                      decay: 0.2
              rank-lmi:
                value:
                  kind: rank-lmi
                  problem:
                    blocks:
                      - F0:
                          - [1, 0, 0]
                          - [0, 4, 0]
                          - [0, 0, 9]
                        F:
                          - - [0, 1, 0]
                            - [1, 0, 0]
                            - [0, 0, 0]
                          - - [0, 0, 1]
                            - [0, 0, 0]
                            - [1, 0, 0]
                          - - [0, 0, 0]
                            - [0, 0, 1]
                            - [0, 1, 0]
                        maxRank: 1
                    inequalities:
                      A:
                        - [-1, -1, -1]
                      b: [-1]
              sdp:
                value:
                  kind: sdp
                  problem:
                    c: [1]
                    blocks:
                      - F0:
                          - [-2, 1, 0]
                          - [1, -2, 1]
                          - [0, 1, -2]
                        F:
                          - - [1, 0, 0]
                            - [0, 1, 0]
                            - [0, 0, 1]
          multipart/form-data:
            schema:
              type: object
              properties:
                request:
                  $ref: "#/components/schemas/Request"
                  description: 'JSON, in which {"file": NAME} stands for a part.'
              required: [request]
              additionalProperties:
                type: string
                format: binary
          text/x-sdpa:
            schema:
              type: string
              description: "SDPA sparse text: an sdp request."
      responses:
        "200":
          description: The job ended within the wait.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EndedJob"
        "202":
          description: The job has been accepted.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
        "400":
          $ref: "#/components/responses/Error400"
        "401":
          $ref: "#/components/responses/Error401"
        "409":
          $ref: "#/components/responses/Error409"
        "413":
          $ref: "#/components/responses/Error413"
        "415":
          $ref: "#/components/responses/Error415"
        "422":
          $ref: "#/components/responses/Error422"
        "429":
          $ref: "#/components/responses/Error429"
        "503":
          $ref: "#/components/responses/Error503"
    get:
      operationId: listJobs
      summary: List your jobs, newest first
      tags: [Jobs]
      parameters:
        - name: state
          in: query
          description: Only jobs in this state.
          schema:
            type: string
            enum: [queued, running, completed, failed, cancelled]
        - name: kind
          in: query
          description: Only jobs of this kind.
          schema:
            type: string
            enum: [matrix-completion, nearest-correlation, output-feedback, rank-lmi, sdp]
        - name: cursor
          in: query
          description: The next of the page before.
          schema:
            type: string
            pattern: ^[0-9a-f]{46}$
        - name: limit
          in: query
          description: The most jobs to list.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        "401":
          $ref: "#/components/responses/Error401"
        "422":
          $ref: "#/components/responses/Error422"
        "503":
          $ref: "#/components/responses/Error503"
  /v1/jobs/{id}:
    parameters:
      - name: id
        in: path
        required: true
        description: The job's id.
        schema:
          type: string
    get:
      operationId: getJob
      summary: Look at a job, or wait for it
      tags: [Jobs]
      parameters:
        - name: wait
          in: query
          description: Seconds to wait for the job to end.
          schema:
            type: number
            minimum: 0
            maximum: 300
      responses:
        "200":
          description: The job.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "401":
          $ref: "#/components/responses/Error401"
        "404":
          $ref: "#/components/responses/Error404"
        "422":
          $ref: "#/components/responses/Error422"
        "503":
          $ref: "#/components/responses/Error503"
    delete:
      operationId: deleteJob
      summary: Cancel and erase a job
      tags: [Jobs]
      responses:
        "204":
          description: It is gone.
        "401":
          $ref: "#/components/responses/Error401"
        "404":
          $ref: "#/components/responses/Error404"
        "503":
          $ref: "#/components/responses/Error503"
  /v1/jobs/{id}/result:
    parameters:
      - name: id
        in: path
        required: true
        description: The job's id.
        schema:
          type: string
    get:
      operationId: getResult
      summary: Fetch a job's result
      tags: [Jobs]
      parameters:
        - name: format
          in: query
          description: The whole result as JSON, or one array of its solution as a file. By default as the Accept header says,
            else JSON.
          schema:
            type: string
            enum: [json, csv, npy]
        - name: field
          in: query
          description: "For csv and npy: a dotted path in the solution, as controller.D. By default the kind's main array."
          schema:
            type: string
      responses:
        "200":
          description: The result, or one array of its solution.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Result"
            text/csv:
              schema:
                type: string
            application/x-npy:
              schema:
                type: string
                format: binary
        "401":
          $ref: "#/components/responses/Error401"
        "404":
          $ref: "#/components/responses/Error404"
        "409":
          $ref: "#/components/responses/Error409"
        "422":
          $ref: "#/components/responses/Error422"
        "503":
          $ref: "#/components/responses/Error503"
  /v1/jobs/{id}/events:
    parameters:
      - name: id
        in: path
        required: true
        description: The job's id.
        schema:
          type: string
    get:
      operationId: followJob
      summary: Follow a job
      tags: [Jobs]
      responses:
        "200":
          description: "Events: progress (the job's progress), and at last done (the job)."
          content:
            text/event-stream:
              schema:
                type: string
        "401":
          $ref: "#/components/responses/Error401"
        "404":
          $ref: "#/components/responses/Error404"
        "503":
          $ref: "#/components/responses/Error503"
  /v1/jobs/{id}/cancel:
    parameters:
      - name: id
        in: path
        required: true
        description: The job's id.
        schema:
          type: string
    post:
      operationId: cancelJob
      summary: Stop a job, and keep its best point
      tags: [Jobs]
      responses:
        "200":
          description: The job has ended.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "202":
          description: The solver has been told, and is still stopping.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "401":
          $ref: "#/components/responses/Error401"
        "404":
          $ref: "#/components/responses/Error404"
        "503":
          $ref: "#/components/responses/Error503"
  /v1/batches:
    post:
      operationId: submitBatch
      summary: Submit several problems, all or none
      tags: [Jobs]
      parameters:
        - name: Idempotency-Key
          in: header
          description: "Makes the submission safe to repeat: the same key and request give the same job."
          schema:
            type: string
            minLength: 1
            maxLength: 255
      requestBody:
        required: true
        description: "It may be sent with Content-Encoding: gzip."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
          multipart/form-data:
            schema:
              type: object
              properties:
                request:
                  $ref: "#/components/schemas/Batch"
                  description: 'JSON, in which {"file": NAME} stands for a part.'
              required: [request]
              additionalProperties:
                type: string
                format: binary
      responses:
        "202":
          description: In the order given.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Jobs"
        "400":
          $ref: "#/components/responses/Error400"
        "401":
          $ref: "#/components/responses/Error401"
        "409":
          $ref: "#/components/responses/Error409"
        "413":
          $ref: "#/components/responses/Error413"
        "415":
          $ref: "#/components/responses/Error415"
        "422":
          $ref: "#/components/responses/Error422"
        "429":
          $ref: "#/components/responses/Error429"
        "503":
          $ref: "#/components/responses/Error503"
  /v1/validate:
    post:
      operationId: validate
      summary: Check a request, and queue nothing
      tags: [Jobs]
      parameters:
        - name: echo
          in: query
          description: Also give the problem as it was read, with the labels of its files.
          schema:
            type: string
      requestBody:
        required: true
        description: "It may be sent with Content-Encoding: gzip."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Request"
          multipart/form-data:
            schema:
              type: object
              properties:
                request:
                  $ref: "#/components/schemas/Request"
                  description: 'JSON, in which {"file": NAME} stands for a part.'
              required: [request]
              additionalProperties:
                type: string
                format: binary
          text/x-sdpa:
            schema:
              type: string
              description: "SDPA sparse text: an sdp request."
      responses:
        "200":
          description: It would be accepted.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Validation"
        "400":
          $ref: "#/components/responses/Error400"
        "401":
          $ref: "#/components/responses/Error401"
        "413":
          $ref: "#/components/responses/Error413"
        "415":
          $ref: "#/components/responses/Error415"
        "422":
          $ref: "#/components/responses/Error422"
        "429":
          $ref: "#/components/responses/Error429"
        "503":
          $ref: "#/components/responses/Error503"
  /v1/kinds:
    get:
      operationId: listKinds
      summary: List the kinds of problem, with methods and examples
      tags: [Jobs]
      responses:
        "200":
          description: The catalog.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
        "401":
          $ref: "#/components/responses/Error401"
  /healthz:
    get:
      operationId: health
      summary: Liveness
      tags: [Operations]
      security: []
      responses:
        "200":
          description: The process answers.
  /readyz:
    get:
      operationId: readiness
      summary: Readiness
      tags: [Operations]
      security: []
      responses:
        "200":
          description: The job store answers.
        "503":
          $ref: "#/components/responses/Error503"
  /metrics:
    get:
      operationId: metrics
      summary: Metrics
      tags: [Operations]
      security: []
      responses:
        "200":
          description: In Prometheus's format.
          content:
            text/plain:
              schema:
                type: string
  /openapi.yaml:
    get:
      operationId: openapi
      summary: This document
      tags: [Operations]
      security: []
      responses:
        "200":
          description: OpenAPI 3.1.
          content:
            application/yaml:
              schema:
                type: string
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: One of the server's API_KEYS.
  responses:
    Error400:
      description: The body cannot be read.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error401:
      description: The server has API keys, and the request has none of them.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error404:
      description: This key has no such job.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error409:
      description: There is no result, or the Idempotency-Key has been used with another request.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error413:
      description: The body is too large, or solving it would take too much memory.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error415:
      description: The content type or encoding is not one of those accepted.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error422:
      description: The request is readable but wrong; errors says where.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error429:
      description: The queue is full, or the key's rate is used up.
      headers:
        Retry-After:
          description: Seconds to wait.
          schema:
            type: integer
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
    Error503:
      description: The job store is down or full, or the server is stopping.
      headers:
        Retry-After:
          description: Seconds to wait.
          schema:
            type: integer
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Error"
  schemas:
    Request:
      oneOf:
        - $ref: "#/components/schemas/MatrixCompletionRequest"
        - $ref: "#/components/schemas/NearestCorrelationRequest"
        - $ref: "#/components/schemas/OutputFeedbackRequest"
        - $ref: "#/components/schemas/RankLmiRequest"
        - $ref: "#/components/schemas/SdpRequest"
      discriminator:
        propertyName: kind
        mapping:
          matrix-completion: "#/components/schemas/MatrixCompletionRequest"
          nearest-correlation: "#/components/schemas/NearestCorrelationRequest"
          output-feedback: "#/components/schemas/OutputFeedbackRequest"
          rank-lmi: "#/components/schemas/RankLmiRequest"
          sdp: "#/components/schemas/SdpRequest"
    Batch:
      type: object
      properties:
        requests:
          type: array
          items:
            $ref: "#/components/schemas/Request"
          minItems: 1
          maxItems: 1000
          description: All are queued, or none.
      required: [requests]
      additionalProperties: false
    Job:
      type: object
      properties:
        id:
          type: string
          description: Names the job. It cannot be guessed.
        kind:
          type: string
          description: The kind of problem.
        method:
          type: string
          description: The method that was asked for.
        label:
          description: The request's label.
          type: string
        priority:
          type: integer
          description: The request's priority.
        state:
          type: string
          enum: [queued, running, completed, failed, cancelled]
          description: Where the job stands. failed means only that the service could not run it.
        status:
          anyOf:
            - type: string
              enum:
                [
                  solved,
                  inaccurate,
                  infeasible,
                  unbounded,
                  not_found,
                  iteration_limit,
                  time_limit,
                  cancelled,
                  numerical_error
                ]
            - type: "null"
          description: The result's status, once there is a result.
        progress:
          anyOf:
            - type: object
              properties:
                phase:
                  type: string
                  description: What the method is doing.
                iteration:
                  type: integer
                  description: Iterations taken so far.
                objective:
                  description: The objective at this iteration.
                  type: number
                residual:
                  description: The method's distance from its stopping test.
                  type: number
                seconds:
                  type: number
                  description: Seconds of solving so far.
              required: [phase, iteration, seconds]
            - type: "null"
          description: The latest news from the solver.
        createdAt:
          type: string
          format: date-time
          description: When it was accepted.
        startedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When its latest attempt began.
        finishedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When it ended.
        attempts:
          type: integer
          description: How many times a worker has started it.
        error:
          description: Why it failed.
          type: [string, "null"]
      required: [id, kind, method, priority, state, status, progress, createdAt, startedAt, finishedAt, attempts, error]
    EndedJob:
      type: object
      properties:
        id:
          type: string
          description: Names the job. It cannot be guessed.
        kind:
          type: string
          description: The kind of problem.
        method:
          type: string
          description: The method that was asked for.
        label:
          description: The request's label.
          type: string
        priority:
          type: integer
          description: The request's priority.
        state:
          type: string
          enum: [queued, running, completed, failed, cancelled]
          description: Where the job stands. failed means only that the service could not run it.
        status:
          anyOf:
            - type: string
              enum:
                [
                  solved,
                  inaccurate,
                  infeasible,
                  unbounded,
                  not_found,
                  iteration_limit,
                  time_limit,
                  cancelled,
                  numerical_error
                ]
            - type: "null"
          description: The result's status, once there is a result.
        progress:
          anyOf:
            - type: object
              properties:
                phase:
                  type: string
                  description: What the method is doing.
                iteration:
                  type: integer
                  description: Iterations taken so far.
                objective:
                  description: The objective at this iteration.
                  type: number
                residual:
                  description: The method's distance from its stopping test.
                  type: number
                seconds:
                  type: number
                  description: Seconds of solving so far.
              required: [phase, iteration, seconds]
            - type: "null"
          description: The latest news from the solver.
        createdAt:
          type: string
          format: date-time
          description: When it was accepted.
        startedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When its latest attempt began.
        finishedAt:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When it ended.
        attempts:
          type: integer
          description: How many times a worker has started it.
        error:
          description: Why it failed.
          type: [string, "null"]
        result:
          $ref: "#/components/schemas/Result"
          description: Absent if the job failed, or was cancelled before it ran.
      required: [id, kind, method, priority, state, status, progress, createdAt, startedAt, finishedAt, attempts, error]
    Jobs:
      type: object
      properties:
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/Job"
          description: The jobs.
      required: [jobs]
    JobPage:
      type: object
      properties:
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/Job"
          description: The jobs.
        next:
          type: [string, "null"]
          description: The cursor of the next page; null on the last.
      required: [jobs, next]
    Result:
      type: object
      properties:
        status:
          type: string
          enum:
            [
              solved,
              inaccurate,
              infeasible,
              unbounded,
              not_found,
              iteration_limit,
              time_limit,
              cancelled,
              numerical_error
            ]
          description: How the mathematics ended. solved means converged, with every check passed.
        message:
          type: string
          description: Why it stopped, and what to try next.
        optimality:
          description: What is proved of the point; absent if nothing is.
          type: string
          enum: [global, local, feasible]
        kind:
          type: string
          description: The kind of problem.
        method:
          type: string
          description: The method whose answer this is.
        iterations:
          type: integer
          description: Iterations taken.
        seconds:
          type: number
          description: Seconds of solving and checking, without queueing.
        backend:
          type: string
          enum: [openblas, accelerate, portable]
          description: The linear algebra that ran.
        solution:
          description: By kind. At a limit, the best point so far; for infeasible and unbounded, {certificate}.
          anyOf:
            - $ref: "#/components/schemas/MatrixCompletionSolution"
            - $ref: "#/components/schemas/NearestCorrelationSolution"
            - $ref: "#/components/schemas/OutputFeedbackSolution"
            - $ref: "#/components/schemas/RankLmiSolution"
            - $ref: "#/components/schemas/SdpSolution"
        labels:
          description: The names of rows and columns in the request's files, by field of the problem.
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: object
            properties:
              rows:
                description: The name of each row.
                type: array
                items:
                  type: string
              cols:
                description: The name of each column.
                type: array
                items:
                  type: string
        checks:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                description: What was measured.
              value:
                type: number
                description: Recomputed from the caller's data and the returned numbers.
              limit:
                type: number
                description: The bound that the value must meet.
              passed:
                type: boolean
                description: Whether it does.
              looseLimit:
                description: "For a failed check of an inaccurate result: the looser bound that it meets."
                type: number
            required: [name, value, limit, passed]
          description: The evidence for the status.
        warnings:
          type: array
          items:
            type: string
          description: What the caller should know before acting on the answer.
        options:
          type: object
          properties:
            timeLimit:
              description: Seconds of solving, 300 by default. The server may cap it.
              type: number
              exclusiveMinimum: 0
            tolerance:
              description: The accuracy asked for, relative to the data. The default depends on the method.
              type: number
              exclusiveMinimum: 0
              exclusiveMaximum: 1
            maxIterations:
              description: The most iterations to take. The default depends on the method.
              type: integer
              exclusiveMinimum: 0
            seed:
              description: Seeds every random choice; 0 by default.
              type: integer
            encoding:
              description: The form of the matrices in the result; rows by default.
              type: string
              enum: [rows, base64]
          required: [timeLimit, tolerance, maxIterations, seed, encoding]
          additionalProperties: false
          description: The options as applied.
        methodOptions:
          description: The method's parameters as applied.
        history:
          type: array
          items:
            type: object
            properties:
              phase:
                type: string
                description: What the method is doing.
              iteration:
                type: integer
                description: Iterations taken so far.
              objective:
                description: The objective at this iteration.
                type: number
              residual:
                description: The method's distance from its stopping test.
                type: number
            required: [phase, iteration]
          description: The course of the iterations, thinned to at most 200 points.
      required:
        [
          status,
          message,
          kind,
          method,
          iterations,
          seconds,
          backend,
          checks,
          warnings,
          options,
          methodOptions,
          history
        ]
    Validation:
      type: object
      properties:
        valid:
          type: boolean
          const: true
          description: A request that is not valid gets the error that submitting it would.
        kind:
          type: string
          description: The kind of problem.
        sizes:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: number
          description: The problem's dimensions.
        method:
          type: string
          description: The method asked for, or the one that auto starts with.
        memoryBytes:
          type: integer
          description: The estimated peak memory of solving.
        warnings:
          type: array
          items:
            type: string
          description: What the caller should know about how the request was read.
        problem:
          description: "With echo: the problem as it was read."
        labels:
          description: "With echo: the labels of the request's files."
      required: [valid, kind, sizes, method, memoryBytes, warnings]
    Catalog:
      type: object
      properties:
        kinds:
          type: array
          items:
            type: object
            properties:
              kind:
                type: string
                description: For a request's kind.
              summary:
                type: string
                description: What it solves.
              methods:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                      description: For a request's method.
                    summary:
                      type: string
                      description: What it does.
                    reference:
                      type: string
                      description: Its source.
                  required: [name, summary, reference]
                description: auto first.
              example:
                type: object
                properties: {}
                additionalProperties: {}
                description: A whole request, ready to submit.
            required: [kind, summary, methods, example]
          description: By name.
      required: [kinds]
    Error:
      type: object
      properties:
        type:
          type: string
          description: "Always about:blank: the status says what sort of error it is."
        title:
          type: string
          description: The status's name.
        status:
          type: integer
          description: The HTTP status.
        detail:
          type: string
          description: What went wrong.
        requestId:
          type: string
          description: Finds this request in the server's log.
        errors:
          description: "For bad input: each fault, and its place."
          type: array
          items:
            type: object
            properties:
              pointer:
                type: string
                description: A JSON Pointer into the request; /query/NAME is a query parameter.
              message:
                type: string
                description: What is wrong there.
            required: [pointer, message]
      required: [type, title, status, detail, requestId]
    Matrix:
      description: A matrix in any of its forms. Indices count from 0.
      anyOf:
        - $ref: "#/components/schemas/RowsMatrix"
        - $ref: "#/components/schemas/SparseMatrix"
        - $ref: "#/components/schemas/BinaryMatrix"
        - $ref: "#/components/schemas/FileMatrix"
    Vector:
      description: A flat array, or a matrix of one row or one column.
      anyOf:
        - type: array
          items:
            type: [number, "null"]
        - type: object
          description: Packed float64.
          properties:
            base64:
              type: string
              description: Little-endian float64, in base64.
          required: [base64]
          additionalProperties: false
        - $ref: "#/components/schemas/Matrix"
    Indices:
      description: Positions, counted from 0.
      anyOf:
        - type: array
          items:
            type: integer
            minimum: 0
        - type: object
          description: Packed int32.
          properties:
            base64:
              type: string
              description: Little-endian int32, in base64.
          required: [base64]
          additionalProperties: false
    RowsMatrix:
      type: array
      items:
        type: array
        items:
          type: [number, "null"]
      description: An array of rows. null is a missing entry, where the kind allows them.
    SparseMatrix:
      type: object
      description: Listed entries, each position once. For a symmetric matrix give one triangle, or both in agreement.
      properties:
        shape:
          type: array
          items:
            type: integer
            minimum: 0
          minItems: 2
          maxItems: 2
          description: "[rows, columns]."
        rows:
          $ref: "#/components/schemas/Indices"
          description: The row of each entry.
        cols:
          $ref: "#/components/schemas/Indices"
          description: The column of each entry.
        values:
          anyOf:
            - type: array
              items:
                type: [number, "null"]
            - type: object
              description: Packed float64.
              properties:
                base64:
                  type: string
                  description: Little-endian float64, in base64.
              required: [base64]
              additionalProperties: false
          description: The value of each entry.
      required: [shape, rows, cols, values]
      additionalProperties: false
    BinaryMatrix:
      type: object
      description: All entries, packed.
      properties:
        shape:
          type: array
          items:
            type: integer
            minimum: 0
          minItems: 2
          maxItems: 2
          description: "[rows, columns]."
        base64:
          type: string
          description: Little-endian float64, row by row. NaN is a missing entry.
      required: [shape, base64]
      additionalProperties: false
    FileMatrix:
      type: object
      properties:
        file:
          type: string
          minLength: 1
          description: A part of this multipart/form-data request; on the command line, a path beside the request file.
        variable:
          description: The variable of a MAT-file. By default its only matrix, or the one named like this field.
          type: string
        columns:
          description: "The columns of a table to take, in order: names, or positions from 0."
          anyOf:
            - anyOf:
                - type: string
                - type: integer
                  minimum: 0
                  maximum: 9007199254740991
            - minItems: 1
              type: array
              items:
                anyOf:
                  - type: string
                  - type: integer
                    minimum: 0
                    maximum: 9007199254740991
        exclude:
          description: The columns of a table to leave out.
          anyOf:
            - anyOf:
                - type: string
                - type: integer
                  minimum: 0
                  maximum: 9007199254740991
            - minItems: 1
              type: array
              items:
                anyOf:
                  - type: string
                  - type: integer
                    minimum: 0
                    maximum: 9007199254740991
        layout:
          description: "grid: a cell per entry. triplets: a line per entry, as row id, column id, value."
          type: string
          enum: [grid, triplets]
        header:
          description: Whether the first row of a table names its columns.
          type: boolean
        rowLabels:
          description: Whether the first column of a table names its rows.
          type: boolean
        delimiter:
          description: What separates cells; " " is any run of blanks.
          type: string
          minLength: 1
          maxLength: 2
        decimal:
          description: The decimal mark.
          type: string
          enum: [".", ","]
        encoding:
          description: The code page of a text file without a byte-order mark, as "cp1251".
          type: string
        missing:
          description: More spellings of a missing entry, as ["-999", "?"].
          type: array
          items:
            type: string
        emptyRows:
          description: Whether an empty row is spacing or missing entries.
          type: string
          enum: [skip, missing]
        skipLines:
          description: Lines of a table to leave out, counted from 1.
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 9007199254740991
      required: [file]
      additionalProperties: false
      description: "A matrix in a file: CSV, TSV, Matrix Market, .npy, MAT or JSON. Each setting is detected if not given."
    MatrixCompletionRequest:
      description: Fills in a low-rank matrix from some of its entries, exact or noisy.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: matrix-completion
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/MatrixCompletionProblem"
        method:
          default: auto
          description: >-
            - `auto`: Chooses a method from the data. (ranksolve)

            - `svt`: Singular value thresholding: convex, and needs no rank, but wants plenty of samples. (Cai, Candès
            and Shen (2010))
          type: string
          enum: [auto, svt]
        options:
          default: {}
          description: Limits and accuracy.
          type: object
          properties:
            timeLimit:
              description: Seconds of solving, 300 by default. The server may cap it.
              type: number
              exclusiveMinimum: 0
            tolerance:
              description: The accuracy asked for, relative to the data. The default depends on the method.
              type: number
              exclusiveMinimum: 0
              exclusiveMaximum: 1
            maxIterations:
              description: The most iterations to take. The default depends on the method.
              type: integer
              exclusiveMinimum: 0
            seed:
              description: Seeds every random choice; 0 by default.
              type: integer
            encoding:
              description: The form of the matrices in the result; rows by default.
              type: string
              enum: [rows, base64]
          additionalProperties: false
        methodOptions:
          default: {}
          description: The named method's own parameters.
          type: object
          propertyNames:
            type: string
          additionalProperties: {}
          anyOf:
            - title: svt
              type: object
              properties:
                tau:
                  description: The threshold. By default 5 times the estimated root mean square of the singular values.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.0e+150
                delta:
                  description: The step. By default 1.2 over the share of entries observed; it is halved whenever the run diverges.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.0e+150
              additionalProperties: false
        warmStart:
          description: The id of an earlier job of this kind, from whose solution to start. For kinds that take a start.
          type: string
        priority:
          default: 0
          description: Among waiting jobs, the highest runs first.
          type: integer
          minimum: -1000
          maximum: 1000
        label:
          description: Free text, shown with the job.
          type: string
          maxLength: 1000
      required: [kind, problem]
      additionalProperties: false
    MatrixCompletionProblem:
      type: object
      properties:
        matrix:
          description: "The observed entries: rows with null for a gap, binary with NaN for a gap, or the sparse form."
          $ref: "#/components/schemas/Matrix"
        rank:
          description: Find the best fit of this rank, or an exact fit of no more.
          type: integer
          exclusiveMinimum: 0
        maxRank:
          description: The most that the rank may be, where it is to be found.
          type: integer
          exclusiveMinimum: 0
        lambda:
          description: Minimise half the squared residual plus lambda times the nuclear norm.
          type: number
          exclusiveMinimum: 0
          maximum: 1.0e+150
        residualBound:
          description: Minimise the nuclear norm, with the Euclidean norm of the residual at most this.
          type: number
          minimum: 0
          maximum: 1.0e+150
        noise:
          description: The standard deviation of the noise in each entry, if it is known. 0 demands an exact fit.
          type: number
          minimum: 0
          maximum: 1.0e+150
        bounds:
          description: The range of an entry, as [lower, upper] with null for no limit. Predictions are clipped to it.
          anyOf:
            - type: array
              prefixItems:
                - anyOf:
                    - type: number
                      minimum: -1.0e+150
                      maximum: 1.0e+150
                    - type: "null"
                - anyOf:
                    - type: number
                      minimum: -1.0e+150
                      maximum: 1.0e+150
                    - type: "null"
              items: false
              minItems: 2
              maxItems: 2
            - type: object
              properties:
                lower:
                  description: The least value.
                  anyOf:
                    - type: number
                      minimum: -1.0e+150
                      maximum: 1.0e+150
                    - type: "null"
                upper:
                  description: The greatest value.
                  anyOf:
                    - type: number
                      minimum: -1.0e+150
                      maximum: 1.0e+150
                    - type: "null"
              additionalProperties: false
            - type: object
              properties:
                min:
                  description: The least value.
                  anyOf:
                    - type: number
                      minimum: -1.0e+150
                      maximum: 1.0e+150
                    - type: "null"
                max:
                  description: The greatest value.
                  anyOf:
                    - type: number
                      minimum: -1.0e+150
                      maximum: 1.0e+150
                    - type: "null"
              additionalProperties: false
        predict:
          description: Entries to return in predictions.
          type: object
          properties:
            rows:
              description: The row of each entry wanted.
              $ref: "#/components/schemas/Indices"
            cols:
              description: The column of each entry wanted.
              $ref: "#/components/schemas/Indices"
          required: [rows, cols]
          additionalProperties: false
      required: [matrix]
      additionalProperties: false
    MatrixCompletionSolution:
      type: object
      properties:
        U:
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
          description: The left singular vectors of X = U diag(s) V', as orthonormal columns.
        s:
          type: array
          items:
            type: number
          description: "The singular values: positive, and in descending order."
        V:
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
          description: The right singular vectors, as orthonormal columns.
        rank:
          type: integer
          description: "The rank of X: the length of s."
        predictions:
          type: array
          items:
            type: number
          description: The entries of X that predict names, clipped to bounds.
        filled:
          description: "If matrix came dense: its observed entries as they were, and its gaps filled from X within bounds."
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
        trainingError:
          type: number
          description: The root mean square error of X on the observed entries.
        validationError:
          description: "From auto on noisy data: the root mean square error on entries that were held back from the fit."
          type: number
        lambda:
          description: "From auto on noisy data: the weight of the nuclear norm that it chose."
          type: number
        offsets:
          description: "From auto on noisy data, where they help: the offsets that are already folded into U, s and V."
          type: object
          properties:
            rows:
              type: array
              items:
                type: number
              description: The offset of each row.
            cols:
              type: array
              items:
                type: number
              description: The offset of each column, with the overall mean.
          required: [rows, cols]
      required: [U, s, V, rank, predictions, trainingError]
    NearestCorrelationRequest:
      description: The nearest correlation matrix, with weights, fixed entries, an eigenvalue floor or a rank bound.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: nearest-correlation
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/NearestCorrelationProblem"
        method:
          default: auto
          description: >-
            - `auto`: newton-cg; iapg with restarts for weights; factored for a rank bound. (ranksolve)

            - `newton-cg`: Semismooth Newton on the dual. The fastest without weights or a rank bound. (Qi and Sun
            (2006))

            - `iapg`: Inexact accelerated proximal gradient. For weights and missing entries, without a rank bound.
            (Jiang (2011))

            - `penalty-decomposition`: Alternates between the linear constraints and the rank bound, under a growing
            penalty. (Zhang and Lu (2010))

            - `exact-penalty`: Proximal gradient steps on a penalty for the eigenvalues beyond the rank bound. (Liu, Lu,
            Chen and Dai (2018))

            - `rank-approximation`: A sequence of convex problems in which a linear surrogate stands for the rank. (Bi
            and Pan (2011))

            - `factored`: L-BFGS on loadings with unit rows, from principal components. The fastest with a rank bound.
            (Burer and Monteiro (2003))
          type: string
          enum: [auto, newton-cg, iapg, penalty-decomposition, exact-penalty, rank-approximation, factored]
        options:
          default: {}
          description: Limits and accuracy.
          type: object
          properties:
            timeLimit:
              description: Seconds of solving, 300 by default. The server may cap it.
              type: number
              exclusiveMinimum: 0
            tolerance:
              description: The accuracy asked for, relative to the data. The default depends on the method.
              type: number
              exclusiveMinimum: 0
              exclusiveMaximum: 1
            maxIterations:
              description: The most iterations to take. The default depends on the method.
              type: integer
              exclusiveMinimum: 0
            seed:
              description: Seeds every random choice; 0 by default.
              type: integer
            encoding:
              description: The form of the matrices in the result; rows by default.
              type: string
              enum: [rows, base64]
          additionalProperties: false
        methodOptions:
          default: {}
          description: The named method's own parameters.
          type: object
          propertyNames:
            type: string
          additionalProperties: {}
          anyOf:
            - title: newton-cg
              type: object
              properties:
                maxCgIterations:
                  default: 200
                  description: The most CG steps for one Newton direction.
                  type: integer
                  minimum: 1
                  maximum: 10000
              additionalProperties: false
            - title: iapg
              type: object
              properties:
                restart:
                  default: false
                  description: Drop the momentum when it points uphill (O'Donoghue and Candès, 2015). Often faster; not in the thesis.
                  type: boolean
              additionalProperties: false
            - title: penalty-decomposition
              type: object
              properties:
                rho0:
                  default: 1
                  description: The first penalty on X - Y.
                  type: number
                  minimum: 1.0e-12
                  maximum: 1000000000000
                sigma:
                  default: 3.1622776601683795
                  description: What multiplies the penalty after each round.
                  type: number
                  exclusiveMinimum: 1
                  maximum: 1000
                innerTolerance:
                  default: 1.0e-7
                  description: The relative change in the penalised objective at which a round ends.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
              additionalProperties: false
            - title: exact-penalty
              type: object
              properties:
                p:
                  default: 0.5
                  description: The power of the eigenvalues in the rank penalty.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                mu1:
                  default: 0.5
                  description: The first penalty on the linear constraints.
                  type: number
                  minimum: 1.0e-12
                  maximum: 1000000000000
                mu2:
                  default: 0.5
                  description: The first penalty on the eigenvalues beyond the rank bound.
                  type: number
                  minimum: 1.0e-12
                  maximum: 1000000000000
                growth:
                  default: 5
                  description: What multiplies a penalty that is too weak.
                  type: number
                  exclusiveMinimum: 1
                  maximum: 100
              additionalProperties: false
            - title: rank-approximation
              type: object
              properties:
                surrogate:
                  default: psi1
                  description: psi1 is t / (t + eps); psi2 is t / sqrt(t^2 + eps^2), which is faster and fits less well.
                  type: string
                  enum: [psi1, psi2]
                epsilon:
                  description: The first eps, for a matrix of trace n. By default it comes from the paper's table.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
              additionalProperties: false
        warmStart:
          description: The id of an earlier job of this kind, from whose solution to start. For kinds that take a start.
          type: string
        priority:
          default: 0
          description: Among waiting jobs, the highest runs first.
          type: integer
          minimum: -1000
          maximum: 1000
        label:
          description: Free text, shown with the job.
          type: string
          maxLength: 1000
      required: [kind, problem]
      additionalProperties: false
    NearestCorrelationProblem:
      type: object
      properties:
        matrix:
          description: The symmetric matrix C to repair. A missing entry has weight zero; an entry that the sparse form does not
            list is 0.
          $ref: "#/components/schemas/Matrix"
        rank:
          description: The greatest rank allowed.
          type: integer
          exclusiveMinimum: 0
        weights:
          description: "Symmetric nonnegative weights H: the distance is the Frobenius norm of H times X - C, entry by entry."
          $ref: "#/components/schemas/Matrix"
        fixed:
          description: "A symmetric mask: 1 where an entry must not move, else 0."
          $ref: "#/components/schemas/Matrix"
        minEigenvalue:
          description: A floor on the eigenvalues; 0 by default.
          type: number
          minimum: 0
          maximum: 1
      required: [matrix]
      additionalProperties: false
    NearestCorrelationSolution:
      anyOf:
        - type: object
          properties:
            matrix:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: The correlation matrix X.
            distance:
              type: number
              description: The weighted Frobenius norm of X - C.
            factor:
              description: "With a rank bound: loadings R, with rows of length 1 and X = R R'."
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
            largestChanges:
              type: array
              items:
                type: object
                properties:
                  row:
                    type: integer
                    description: The row of the entry.
                  col:
                    type: integer
                    description: Its column, which is above the diagonal.
                  from:
                    type: number
                    description: The value that was sent.
                  to:
                    type: number
                    description: The value in the answer.
                required: [row, col, from, to]
              description: Up to ten entries that moved most, the largest move first.
            multipliers:
              description: "For a global optimum: the multipliers Y of the diagonal and the fixed entries, which prove it."
              $ref: "#/components/schemas/SparseMatrix"
          required: [matrix, distance, largestChanges]
        - type: object
          properties:
            certificate:
              type: object
              properties:
                entry:
                  description: The row and column of a fixed entry whose value is impossible on its own.
                  type: array
                  prefixItems:
                    - type: integer
                    - type: integer
                  items: false
                  minItems: 2
                  maxItems: 2
                multipliers:
                  description: Otherwise a matrix Y on the diagonal and the fixed entries. They force <Y, X - floor I> above n (1 - floor)
                    times the largest eigenvalue of Y, which no X with trace n can reach.
                  $ref: "#/components/schemas/SparseMatrix"
              description: The proof of infeasible or unbounded.
          required: [certificate]
    OutputFeedbackRequest:
      description: Design a static or low-order controller that stabilises a plant, speeds it up, or lowers a closed-loop norm.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: output-feedback
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/OutputFeedbackProblem"
        method:
          default: auto
          description: >-
            - `auto`: A direct search that alternates a smooth method of centres with nonsmooth descents. (Burke,
            Henrion, Lewis and Overton (2006))

            - `nonsmooth`: BFGS directly on the spectral abscissa or the closed-loop norm, from seeded starts. Serves
            every variant. (Burke, Henrion, Lewis and Overton (2006); Lewis and Overton (2013))
          type: string
          enum: [auto, nonsmooth]
        options:
          default: {}
          description: Limits and accuracy.
          type: object
          properties:
            timeLimit:
              description: Seconds of solving, 300 by default. The server may cap it.
              type: number
              exclusiveMinimum: 0
            tolerance:
              description: The accuracy asked for, relative to the data. The default depends on the method.
              type: number
              exclusiveMinimum: 0
              exclusiveMaximum: 1
            maxIterations:
              description: The most iterations to take. The default depends on the method.
              type: integer
              exclusiveMinimum: 0
            seed:
              description: Seeds every random choice; 0 by default.
              type: integer
            encoding:
              description: The form of the matrices in the result; rows by default.
              type: string
              enum: [rows, base64]
          additionalProperties: false
        methodOptions:
          default: {}
          description: The named method's own parameters.
          type: object
          propertyNames:
            type: string
          additionalProperties: {}
          anyOf:
            - title: nonsmooth
              type: object
              properties:
                starts:
                  default: 500
                  description: The most starts at each order.
                  type: integer
                  minimum: 1
                  maximum: 1000000
                patience:
                  default: 100
                  description: When optimising, stop after this many starts in a row that gain nothing.
                  type: integer
                  minimum: 1
                  maximum: 1000000
                iterations:
                  default: 1000
                  description: The most BFGS iterations of one descent.
                  type: integer
                  minimum: 1
                  maximum: 100000
                effort:
                  default: 1
                  description: Scales the budget of closed-loop evaluations at each order.
                  type: number
                  minimum: 0.01
                  maximum: 10000
              additionalProperties: false
        warmStart:
          description: The id of an earlier job of this kind, from whose solution to start. For kinds that take a start.
          type: string
        priority:
          default: 0
          description: Among waiting jobs, the highest runs first.
          type: integer
          minimum: -1000
          maximum: 1000
        label:
          description: Free text, shown with the job.
          type: string
          maxLength: 1000
      required: [kind, problem]
      additionalProperties: false
    OutputFeedbackProblem:
      type: object
      properties:
        A:
          description: "The dynamics, n x n: dx = Ax + B1 w + Bu."
          $ref: "#/components/schemas/Matrix"
        B:
          description: How the m control inputs u act, n x m.
          $ref: "#/components/schemas/Matrix"
        C:
          description: "The p measurements, p x n: y = Cx + D21 w + Du."
          $ref: "#/components/schemas/Matrix"
        D:
          description: From u to y, p x m. Zero by default.
          $ref: "#/components/schemas/Matrix"
        B1:
          description: How the disturbances w act. The norms need it.
          $ref: "#/components/schemas/Matrix"
        C1:
          description: "The outputs to keep small: z = C1 x + D11 w + D12 u. The norms need it."
          $ref: "#/components/schemas/Matrix"
        D11:
          description: From w to z. Zero by default.
          $ref: "#/components/schemas/Matrix"
        D12:
          description: From u to z. Zero by default.
          $ref: "#/components/schemas/Matrix"
        D21:
          description: From w to y. Zero by default.
          $ref: "#/components/schemas/Matrix"
        x0:
          description: An initial state, so that an identified model can be posted as it is. It has no bearing on the design.
          $ref: "#/components/schemas/Vector"
        sampleTime:
          description: "The time between samples of a discrete-time plant. Absent or 0: continuous time."
          type: number
          minimum: 0
          maximum: 1.0e+150
        order:
          default: 0
          description: 'The number of controller states: 0 is a static gain, and "minimal" the fewest with which the search
            succeeds.'
          anyOf:
            - type: integer
              minimum: 0
              maximum: 1000
            - type: string
              const: minimal
        objective:
          default:
            type: stabilize
          description: What the controller must achieve.
          oneOf:
            - type: object
              properties:
                type:
                  type: string
                  const: stabilize
                  description: Make the closed loop stable.
                decay:
                  description: The least decay rate, per unit of time.
                  type: number
                  minimum: 0
                  maximum: 1.0e+150
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: max-decay
                  description: Make the slowest pole as fast as possible.
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: hinf
                  description: Lower the H-infinity norm from w to z.
                level:
                  description: A norm that is good enough. Without it, the norm is minimised.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.0e+150
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: h2
                  description: Minimise the H2 norm from w to z.
              required: [type]
              additionalProperties: false
        structure:
          description: "1 where an entry is free and 0 where it must be zero: m x p for the transfer matrix from y to u, or (order
            + m) x (order + p) for the controller as [A B; C D]."
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: array
              items:
                type: array
                items:
                  type: boolean
        maxGain:
          description: A bound on the largest singular value of the controller as [A B; C D], and so on each of its entries.
          type: number
          exclusiveMinimum: 0
          maximum: 1.0e+150
      required: [A, B, C]
      additionalProperties: false
    OutputFeedbackSolution:
      anyOf:
        - type: object
          properties:
            controller:
              type: object
              properties:
                A:
                  anyOf:
                    - $ref: "#/components/schemas/RowsMatrix"
                    - $ref: "#/components/schemas/BinaryMatrix"
                  description: "The dynamics: dxc = A xc + B y. Empty at order 0."
                B:
                  anyOf:
                    - $ref: "#/components/schemas/RowsMatrix"
                    - $ref: "#/components/schemas/BinaryMatrix"
                  description: From y to the state. Empty at order 0.
                C:
                  anyOf:
                    - $ref: "#/components/schemas/RowsMatrix"
                    - $ref: "#/components/schemas/BinaryMatrix"
                  description: From the state to u. Empty at order 0.
                D:
                  anyOf:
                    - $ref: "#/components/schemas/RowsMatrix"
                    - $ref: "#/components/schemas/BinaryMatrix"
                  description: "From y to u: at order 0, the gain K."
              required: [A, B, C, D]
              description: "Positive feedback: u = C xc + D y."
            order:
              type: integer
              description: The number of controller states.
            poles:
              type: array
              items:
                type: array
                prefixItems:
                  - type: number
                  - type: number
                items: false
                minItems: 2
                maxItems: 2
              description: The closed-loop poles, the slowest first.
            decay:
              type: number
              description: "The rate of the slowest pole: -Re(pole), or -ln|pole| / sampleTime. Positive means stable."
            decayUncertainty:
              type: number
              description: How far rounding error in the plant and the controller moves the decay.
            spectralRadius:
              description: In discrete time, the largest modulus of a pole.
              type: number
            gain:
              type: number
              description: The largest singular value of the controller as [A B; C D], which maxGain bounds.
            hinfNorm:
              description: From w to z, if the plant has them and the loop is stable.
              type: number
            h2Norm:
              description: From w to z, if the plant has them and the norm is finite.
              type: number
          required: [controller, order, poles, decay, decayUncertainty, gain]
        - type: object
          properties:
            certificate:
              type: object
              properties:
                mode:
                  type: array
                  prefixItems:
                    - type: number
                    - type: number
                  items: false
                  minItems: 2
                  maxItems: 2
                  description: An eigenvalue of A, as [re, im], that is too slow or unstable.
                defect:
                  type: string
                  enum: [uncontrollable, unobservable]
                  description: Why no controller can move it.
                vector:
                  type: array
                  items:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                  description: "Uncontrollable: A'v = mode v and B'v = 0. Unobservable: Av = mode v and Cv = 0."
              required: [mode, defect, vector]
              description: The proof of infeasible or unbounded.
          required: [certificate]
    RankLmiRequest:
      description: Find x with every F0 + sum x_i F[i] positive semidefinite, and chosen ones of bounded or minimal rank.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: rank-lmi
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/RankLmiProblem"
        method:
          default: auto
          description: >-
            - `auto`: Tangent and lift on balanced data, with damped steps and restarts from reweighted relaxations.
            (Orsi, Helmke and Moore (2006); Fazel, Hindi and Boyd (2003))

            - `newton`: Newton-like tangent-and-lift steps from the solution of least trace. Local, and often quadratic.
            (Orsi, Helmke and Moore (2006))

            - `trace`: One SDP, with the trace standing in for the rank. (Mesbahi and Papavassilopoulos (1997))

            - `logdet`: A sequence of SDPs, each minimising the traces weighted by the inverse of the last solution.
            (Fazel, Hindi and Boyd (2003))
          type: string
          enum: [auto, newton, trace, logdet]
        options:
          default: {}
          description: Limits and accuracy.
          type: object
          properties:
            timeLimit:
              description: Seconds of solving, 300 by default. The server may cap it.
              type: number
              exclusiveMinimum: 0
            tolerance:
              description: The accuracy asked for, relative to the data. The default depends on the method.
              type: number
              exclusiveMinimum: 0
              exclusiveMaximum: 1
            maxIterations:
              description: The most iterations to take. The default depends on the method.
              type: integer
              exclusiveMinimum: 0
            seed:
              description: Seeds every random choice; 0 by default.
              type: integer
            encoding:
              description: The form of the matrices in the result; rows by default.
              type: string
              enum: [rows, base64]
          additionalProperties: false
        methodOptions:
          default: {}
          description: The named method's own parameters.
          type: object
          propertyNames:
            type: string
          additionalProperties: {}
          anyOf:
            - title: newton
              type: object
              properties:
                patience:
                  default: 1000
                  description: Give up after this many steps that take less than a tenth off the least violation.
                  type: integer
                  exclusiveMinimum: 0
              additionalProperties: false
            - title: logdet
              type: object
              properties:
                delta:
                  default: 0.001
                  description: The regularisation, relative to the block's largest eigenvalue.
                  type: number
                  minimum: 1.0e-10
                  maximum: 1000
                rounds:
                  default: 50
                  description: The most SDPs to solve.
                  type: integer
                  exclusiveMinimum: 0
              additionalProperties: false
        warmStart:
          description: The id of an earlier job of this kind, from whose solution to start. For kinds that take a start.
          type: string
        priority:
          default: 0
          description: Among waiting jobs, the highest runs first.
          type: integer
          minimum: -1000
          maximum: 1000
        label:
          description: Free text, shown with the job.
          type: string
          maxLength: 1000
      required: [kind, problem]
      additionalProperties: false
    RankLmiProblem:
      type: object
      properties:
        blocks:
          minItems: 1
          type: array
          items:
            type: object
            properties:
              F0:
                description: "The constant term: a symmetric matrix."
                $ref: "#/components/schemas/Matrix"
              F:
                minItems: 1
                type: array
                items:
                  anyOf:
                    - $ref: "#/components/schemas/Matrix"
                    - type: "null"
                description: One symmetric coefficient per variable; null is a zero matrix.
              maxRank:
                description: A bound on the rank, or "minimal" for as low a rank as can be found.
                anyOf:
                  - type: integer
                    minimum: 0
                  - type: string
                    const: minimal
            required: [F0, F]
            additionalProperties: false
          description: Each F0 + sum x_i F[i] must be positive semidefinite.
        equalities:
          description: A x = b.
          type: object
          properties:
            A:
              description: A row per constraint, and a column per variable.
              $ref: "#/components/schemas/Matrix"
            b:
              description: An entry per constraint.
              $ref: "#/components/schemas/Vector"
          required: [A, b]
          additionalProperties: false
        inequalities:
          description: A x <= b.
          type: object
          properties:
            A:
              description: A row per constraint, and a column per variable.
              $ref: "#/components/schemas/Matrix"
            b:
              description: An entry per constraint.
              $ref: "#/components/schemas/Vector"
          required: [A, b]
          additionalProperties: false
        start:
          description: The x from which the search starts.
          $ref: "#/components/schemas/Vector"
      required: [blocks]
      additionalProperties: false
    RankLmiSolution:
      anyOf:
        - type: object
          properties:
            x:
              type: array
              items:
                type: number
              description: The variables.
            blocks:
              type: array
              items:
                type: object
                properties:
                  eigenvalues:
                    type: array
                    items:
                      type: number
                    description: In descending order.
                  rank:
                    type: integer
                    description: How many of them exceed the tolerance, relative to the size of the block.
                required: [eigenvalues, rank]
              description: Each block at x.
          required: [x, blocks]
        - type: object
          properties:
            certificate:
              type: object
              properties:
                duals:
                  type: array
                  items:
                    anyOf:
                      - anyOf:
                          - $ref: "#/components/schemas/RowsMatrix"
                          - $ref: "#/components/schemas/BinaryMatrix"
                      - $ref: "#/components/schemas/SparseMatrix"
                  description: The positive semidefinite multiplier Z of each block. That of a diagonal block of over 1,000 rows is
                    sparse.
                equalityDuals:
                  type: array
                  items:
                    type: number
                  description: The multipliers y of b - A x = 0.
                inequalityDuals:
                  type: array
                  items:
                    type: number
                  description: The nonnegative multipliers of b - A x >= 0.
              required: [duals, equalityDuals, inequalityDuals]
              description: The proof of infeasible or unbounded.
          required: [certificate]
    SdpRequest:
      description: "Semidefinite programming: minimise c'x with every F0 + sum x_i F[i] positive semidefinite."
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: sdp
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/SdpProblem"
        method:
          default: auto
          description: >-
            - `auto`: The interior-point method. (Helmberg, Rendl, Vanderbei and Wolkowicz (1996); Mehrotra (1992); Ye,
            Todd and Mizuno (1994))

            - `interior-point`: Primal-dual path following with a predictor and a corrector, and certificates where
            there is no optimum. (Helmberg, Rendl, Vanderbei and Wolkowicz (1996); Mehrotra (1992); Ye, Todd and Mizuno
            (1994))
          type: string
          enum: [auto, interior-point]
        options:
          default: {}
          description: Limits and accuracy.
          type: object
          properties:
            timeLimit:
              description: Seconds of solving, 300 by default. The server may cap it.
              type: number
              exclusiveMinimum: 0
            tolerance:
              description: The accuracy asked for, relative to the data. The default depends on the method.
              type: number
              exclusiveMinimum: 0
              exclusiveMaximum: 1
            maxIterations:
              description: The most iterations to take. The default depends on the method.
              type: integer
              exclusiveMinimum: 0
            seed:
              description: Seeds every random choice; 0 by default.
              type: integer
            encoding:
              description: The form of the matrices in the result; rows by default.
              type: string
              enum: [rows, base64]
          additionalProperties: false
        methodOptions:
          default: {}
          description: The named method's own parameters.
          type: object
          propertyNames:
            type: string
          additionalProperties: {}
          maxProperties: 0
        warmStart:
          description: The id of an earlier job of this kind, from whose solution to start. For kinds that take a start.
          type: string
        priority:
          default: 0
          description: Among waiting jobs, the highest runs first.
          type: integer
          minimum: -1000
          maximum: 1000
        label:
          description: Free text, shown with the job.
          type: string
          maxLength: 1000
      required: [kind, problem]
      additionalProperties: false
    SdpProblem:
      type: object
      properties:
        c:
          description: The objective c'x. Without it, any feasible point will do.
          $ref: "#/components/schemas/Vector"
        blocks:
          type: array
          items:
            type: object
            properties:
              F0:
                description: "The constant term: a symmetric matrix."
                $ref: "#/components/schemas/Matrix"
              F:
                minItems: 1
                type: array
                items:
                  anyOf:
                    - $ref: "#/components/schemas/Matrix"
                    - type: "null"
                description: One symmetric coefficient per variable; null is a zero matrix.
            required: [F0, F]
            additionalProperties: false
          description: Each F0 + sum x_i F[i] must be positive semidefinite.
        equalities:
          description: A x = b.
          type: object
          properties:
            A:
              description: A row per constraint, and a column per variable.
              $ref: "#/components/schemas/Matrix"
            b:
              description: An entry per constraint.
              $ref: "#/components/schemas/Vector"
          required: [A, b]
          additionalProperties: false
        inequalities:
          description: A x <= b.
          type: object
          properties:
            A:
              description: A row per constraint, and a column per variable.
              $ref: "#/components/schemas/Matrix"
            b:
              description: An entry per constraint.
              $ref: "#/components/schemas/Vector"
          required: [A, b]
          additionalProperties: false
      required: [blocks]
      additionalProperties: false
    SdpSolution:
      anyOf:
        - type: object
          properties:
            x:
              type: array
              items:
                type: number
              description: The variables.
            objective:
              type: number
              description: c'x.
            dualObjective:
              type: number
              description: The lower bound on the objective that the multipliers give.
            duals:
              type: array
              items:
                anyOf:
                  - anyOf:
                      - $ref: "#/components/schemas/RowsMatrix"
                      - $ref: "#/components/schemas/BinaryMatrix"
                  - $ref: "#/components/schemas/SparseMatrix"
              description: The positive semidefinite multiplier Z of each block. That of a diagonal block of over 1,000 rows is
                sparse.
            equalityDuals:
              type: array
              items:
                type: number
              description: The multipliers y of b - A x = 0.
            inequalityDuals:
              type: array
              items:
                type: number
              description: The nonnegative multipliers of b - A x >= 0.
          required: [x, objective, dualObjective, duals, equalityDuals, inequalityDuals]
        - type: object
          properties:
            certificate:
              anyOf:
                - type: object
                  properties:
                    duals:
                      type: array
                      items:
                        anyOf:
                          - anyOf:
                              - $ref: "#/components/schemas/RowsMatrix"
                              - $ref: "#/components/schemas/BinaryMatrix"
                          - $ref: "#/components/schemas/SparseMatrix"
                      description: The positive semidefinite multiplier Z of each block. That of a diagonal block of over 1,000 rows is
                        sparse.
                    equalityDuals:
                      type: array
                      items:
                        type: number
                      description: The multipliers y of b - A x = 0.
                    inequalityDuals:
                      type: array
                      items:
                        type: number
                      description: The nonnegative multipliers of b - A x >= 0.
                  required: [duals, equalityDuals, inequalityDuals]
                  description: Multipliers under which the constraints add up to the constant -1, although each term should be
                    nonnegative.
                - type: object
                  properties:
                    x:
                      type: array
                      items:
                        type: number
                      description: A feasible point.
                    direction:
                      type: array
                      items:
                        type: number
                      description: x + t direction is feasible for all t >= 0, and c'direction = -1.
                  required: [x, direction]
              description: The proof of infeasible or unbounded.
          required: [certificate]
