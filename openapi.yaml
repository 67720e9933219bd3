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
              hankel-fit:
                value:
                  kind: hankel-fit
                  problem:
                    sequence:
                      [
                        1,
                        0.78,
                        0.33,
                        -0.19,
                        -0.6,
                        null,
                        -0.66,
                        -0.34,
                        0.06,
                        0.4,
                        0.57,
                        0.54,
                        null,
                        0.03,
                        -0.25,
                        -0.42,
                        -0.43,
                        -0.3,
                        -0.08,
                        null,
                        0.3,
                        0.34,
                        0.26,
                        0.1,
                        -0.08,
                        -0.21,
                        null,
                        -0.22,
                        -0.11,
                        0.03,
                        0.14,
                        0.2,
                        0.18,
                        null,
                        0,
                        -0.09,
                        -0.15,
                        -0.15,
                        -0.1,
                        -0.02,
                        null
                      ]
                    blockRows: 21
                    mu: 0.01
              lmi-model:
                value:
                  kind: lmi-model
                  problem:
                    variables:
                      P:
                        symmetric: 2
                    data:
                      A:
                        - [0, 1]
                        - [-2, -3]
                    constraints: [A'*P + P*A <= -I, P >= 0]
                    minimize: trace(P)
              localization:
                value:
                  kind: localization
                  problem:
                    distances:
                      shape: [7, 7]
                      rows: [4, 4, 4, 4, 5, 5, 5, 6, 6, 6, 6]
                      cols: [0, 1, 2, 3, 0, 1, 4, 2, 3, 4, 5]
                      values: [5, 5, 5, 5, 3, 3, 4, 3, 3, 4, 8]
                    dimension: 2
                    anchors:
                      indices: [0, 1, 2, 3]
                      positions:
                        - [0, 0]
                        - [6, 0]
                        - [0, 8]
                        - [6, 8]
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
              psd-program:
                value:
                  kind: psd-program
                  problem:
                    size: 5
                    C:
                      shape: [5, 5]
                      rows: [0, 1, 2, 3, 0]
                      cols: [1, 2, 3, 4, 4]
                      values: [1, 1, 1, 1, 1]
                    constraints:
                      - A:
                          shape: [5, 5]
                          rows: [0]
                          cols: [0]
                          values: [1]
                        b: 1
                      - A:
                          shape: [5, 5]
                          rows: [1]
                          cols: [1]
                          values: [1]
                        b: 1
                      - A:
                          shape: [5, 5]
                          rows: [2]
                          cols: [2]
                          values: [1]
                        b: 1
                      - A:
                          shape: [5, 5]
                          rows: [3]
                          cols: [3]
                          values: [1]
                        b: 1
                      - A:
                          shape: [5, 5]
                          rows: [4]
                          cols: [4]
                          values: [1]
                        b: 1
                    maxRank: 2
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
              realization:
                value:
                  kind: realization
                  problem:
                    sequence:
                      [
                        0.5,
                        0.98,
                        1.118,
                        0.885,
                        0.425,
                        -0.043,
                        null,
                        -0.365,
                        -0.188,
                        0.074,
                        0.283,
                        0.353,
                        0.276,
                        0.109,
                        -0.062,
                        null,
                        -0.167,
                        -0.092,
                        0.014,
                        0.098,
                        0.126,
                        0.097,
                        0.034,
                        -0.031,
                        null,
                        -0.068,
                        -0.038,
                        0.004,
                        0.037,
                        0.048,
                        0.036,
                        0.011,
                        -0.013,
                        null,
                        -0.027,
                        -0.015,
                        0.002,
                        0.014,
                        0.018,
                        0.014
                      ]
              robust-pca:
                value:
                  kind: robust-pca
                  problem:
                    matrix:
                      - [88, 43, 38, 33, 20, 15, 10, 5, -8, -13, -18, -23, -36, -41]
                      - [45, 42, 39, 36, 61, 18, 15, 12, -3, -6, -9, -12, -27, -30]
                      - [42, 41, 40, 39, 22, 21, 20, 19, 42, 1, 0, -1, -18, -19]
                      - [39, 40, 41, 42, 23, 24, 25, 26, 7, 8, 9, 10, 31, -8]
                      - [36, 39, 42, 45, 24, 27, 30, 33, 12, 15, 18, 21, 0, 3]
                      - [18, 18, 18, 58, 10, 10, 10, 10, 2, 2, 2, 2, -6, -6]
                      - [15, 17, 19, 21, 11, 13, 15, 57, 7, 9, 11, 13, 3, 5]
                      - [12, 16, 20, 24, 12, 16, 20, 24, 12, 16, 20, 64, 12, 16]
                      - [9, 15, 21, 27, 13, 19, 25, 31, 17, 23, 29, 35, 21, 27]
                      - [6, 14, 62, 30, 14, 22, 30, 38, 22, 30, 38, 46, 30, 38]
                      - [-12, -7, -2, 3, 0, 5, 50, 15, 12, 17, 22, 27, 24, 29]
                      - [-15, -8, -1, 6, 1, 8, 15, 22, 17, 24, 71, 38, 33, 40]
                      - [-18, -9, 0, 9, 2, 11, 20, 29, 22, 31, 40, 49, 42, 51]
                      - [-21, 30, 1, 12, 3, 14, 25, 36, 27, 38, 49, 60, 51, 62]
                      - [-24, -11, 2, 15, 4, 57, 30, 43, 32, 45, 58, 71, 60, 73]
                      - [-42, -32, -22, -12, -10, 0, 10, 20, 22, 72, 42, 52, 54, 64]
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
              sparse-precision:
                value:
                  kind: sparse-precision
                  problem:
                    covariance:
                      - [1, 0.7, 0.49, 0.34, 0.24, 0.17]
                      - [0.7, 1, 0.7, 0.49, 0.34, 0.24]
                      - [0.49, 0.7, 1, 0.7, 0.49, 0.34]
                      - [0.34, 0.49, 0.7, 1, 0.7, 0.49]
                      - [0.24, 0.34, 0.49, 0.7, 1, 0.7]
                      - [0.17, 0.24, 0.34, 0.49, 0.7, 1]
                    maxEdges: 5
              sparse-quadratic:
                value:
                  kind: sparse-quadratic
                  problem:
                    Q:
                      - [0.0144, 0.0108, 0.00778, 0.00518, 0.00342, 0.00233, 0.00157, 0.00107]
                      - [0.0108, 0.0225, 0.0162, 0.0108, 0.00713, 0.00486, 0.00327, 0.00224]
                      - [0.00778, 0.0162, 0.0324, 0.0216, 0.01426, 0.00972, 0.00653, 0.00448]
                      - [0.00518, 0.0108, 0.0216, 0.04, 0.0264, 0.018, 0.0121, 0.00829]
                      - [0.00342, 0.00713, 0.01426, 0.0264, 0.0484, 0.033, 0.02218, 0.01521]
                      - [0.00233, 0.00486, 0.00972, 0.018, 0.033, 0.0625, 0.042, 0.0288]
                      - [0.00157, 0.00327, 0.00653, 0.0121, 0.02218, 0.042, 0.0784, 0.05376]
                      - [0.00107, 0.00224, 0.00448, 0.00829, 0.01521, 0.0288, 0.05376, 0.1024]
                    maxNonzeros: 3
                    set:
                      type: simplex
                    equalities:
                      A:
                        - [0.04, 0.05, 0.07, 0.06, 0.09, 0.08, 0.11, 0.13]
                      b: [0.08]
              sparse-regression:
                value:
                  kind: sparse-regression
                  problem:
                    A:
                      - [0.99, 0.04, -1, 0.22, 0.94, -0.46, -0.82, 0.67]
                      - [0.33, -0.88, 0.97, -0.54, -0.17, 0.79, -1, 0.68]
                      - [-0.87, 0.85, -0.83, 0.8, -0.78, 0.75, -0.72, 0.69]
                      - [-0.63, 0.02, 0.59, -0.96, 0.93, -0.51, -0.13, 0.71]
                      - [0.66, -0.88, -0.29, 1, -0.13, -0.94, 0.53, 0.72]
                      - [0.85, 0.86, -0.05, -0.91, -0.8, 0.16, 0.95, 0.73]
                      - [-0.37, 0.01, 0.38, 0.7, 0.92, 1, 0.94, 0.74]
                      - [-0.98, -0.87, -0.67, -0.4, -0.1, 0.22, 0.51, 0.75]
                      - [0.03, 0.87, 0.88, 0.06, -0.82, -0.92, -0.15, 0.76]
                      - [0.99, -0.01, -0.99, 0.3, 0.9, -0.56, -0.74, 0.77]
                      - [0.3, -0.86, 0.98, -0.61, -0.07, 0.71, -1, 0.78]
                      - [-0.89, 0.88, -0.86, 0.85, -0.84, 0.82, -0.81, 0.79]
                      - [-0.6, -0.03, 0.64, -0.98, 0.89, -0.4, -0.26, 0.8]
                      - [0.68, -0.85, -0.35, 0.99, -0.03, -0.97, 0.41, 0.81]
                      - [0.84, 0.88, 0.02, -0.87, -0.86, 0.04, 0.89, 0.82]
                      - [-0.4, -0.04, 0.32, 0.64, 0.87, 0.99, 0.98, 0.83]
                      - [-0.97, -0.84, -0.62, -0.33, 0, 0.33, 0.62, 0.84]
                      - [0.07, 0.89, 0.85, -0.03, -0.87, -0.87, -0.01, 0.85]
                      - [0.99, -0.06, -0.98, 0.38, 0.85, -0.65, -0.64, 0.86]
                      - [0.27, -0.83, 0.99, -0.68, 0.04, 0.62, -0.98, 0.87]
                    b:
                      [
                        2.14,
                        -3.19,
                        1.97,
                        2,
                        0.28,
                        3.36,
                        -0.95,
                        -2.14,
                        5.38,
                        2.14,
                        -2.9,
                        2,
                        1.61,
                        0.33,
                        3.62,
                        -1.01,
                        -2.19,
                        5.31,
                        2.08,
                        -2.66
                      ]
                    intercept: true
                    maxNonzeros: 2
              system-identification:
                value:
                  kind: system-identification
                  problem:
                    inputs:
                      [
                        1,
                        -1,
                        1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        -1,
                        1,
                        1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        1,
                        1,
                        -1,
                        1,
                        1,
                        1,
                        -1,
                        1,
                        -1,
                        1,
                        1,
                        1,
                        1,
                        -1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        -1,
                        1,
                        1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        -1,
                        1,
                        -1,
                        1,
                        -1,
                        -1,
                        -1,
                        1,
                        1,
                        -1,
                        -1,
                        1,
                        1,
                        1,
                        1,
                        -1
                      ]
                    outputs:
                      [
                        19.85,
                        20.01,
                        19.03,
                        20.12,
                        19.2,
                        19.5,
                        21.81,
                        21.67,
                        20.65,
                        19.44,
                        18.53,
                        16.8,
                        14.51,
                        13.62,
                        11.44,
                        10.91,
                        12.39,
                        14.6,
                        15.56,
                        18.11,
                        21.55,
                        25.35,
                        28.3,
                        29.88,
                        29.2,
                        24.42,
                        18.96,
                        16.39,
                        14.28,
                        13.05,
                        13.2,
                        16.45,
                        19.36,
                        19.34,
                        20.11,
                        20.42,
                        19.11,
                        18.54,
                        19.83,
                        22.1,
                        23.76,
                        21.94,
                        19.19,
                        17.5,
                        18.43,
                        19.09,
                        20.17,
                        22.49,
                        22.32,
                        21.32,
                        20.31,
                        21.34,
                        20.08,
                        19.06,
                        18.63,
                        18.78,
                        18.23,
                        20.25,
                        23.07,
                        24.1,
                        23.05,
                        18.93,
                        15.37,
                        12.13,
                        9.84,
                        9.21,
                        10.45,
                        13.8,
                        15.43,
                        17.56,
                        19.64,
                        21.54,
                        22.06,
                        22.3,
                        23.64,
                        23.47,
                        20.96,
                        19.37,
                        19.97,
                        20.28,
                        18.77,
                        18.08,
                        17.94,
                        16.37,
                        14.68,
                        13.03,
                        13.95,
                        14.86,
                        17.39,
                        21.09,
                        25.46,
                        28.31,
                        30.54,
                        29.18,
                        24.9,
                        19.75,
                        14.45,
                        12.9,
                        12.43,
                        11.96,
                        13.83,
                        16.03,
                        19.05,
                        22.3,
                        26.62,
                        27.77,
                        24.66,
                        22.87,
                        19.89,
                        17,
                        15.55,
                        15.16,
                        14.68,
                        15.45,
                        16.78,
                        16.92,
                        15.62,
                        14.2,
                        15.05,
                        18.15,
                        22.2,
                        25.93,
                        27.05,
                        25,
                        20.3,
                        16.32,
                        12.57,
                        9.59,
                        10.29,
                        14.76,
                        20.08,
                        23.31,
                        25.42,
                        27.64,
                        28.77,
                        27.33,
                        25.95,
                        22.24,
                        20.6,
                        20.75,
                        21.67,
                        23.48,
                        23.82,
                        23.75,
                        24.64,
                        25.31,
                        24.22,
                        21.77,
                        17.52,
                        13.76,
                        10.88,
                        10.7,
                        14.92,
                        17.43,
                        18.51,
                        20.19,
                        20.65,
                        19.26,
                        18.85,
                        20.49,
                        23.04,
                        26.03,
                        27.2,
                        27.51,
                        24.11,
                        19.75,
                        14.5,
                        10.63,
                        11.04,
                        14.73,
                        16.37,
                        20.19,
                        24.2,
                        25.14,
                        23.66,
                        20.21,
                        18.39,
                        18.73,
                        18.89,
                        19.6,
                        21.95,
                        24.38,
                        24.49,
                        23.37,
                        21.24,
                        19.35,
                        19.1,
                        18.08,
                        18.88,
                        18.92,
                        18.05,
                        15.36,
                        15.88,
                        18.46,
                        19.87,
                        19.87,
                        19.93,
                        21.51,
                        24.15,
                        26.27
                      ]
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
            enum:
              [
                hankel-fit,
                lmi-model,
                localization,
                matrix-completion,
                nearest-correlation,
                output-feedback,
                psd-program,
                rank-lmi,
                realization,
                robust-pca,
                sdp,
                sparse-precision,
                sparse-quadratic,
                sparse-regression,
                system-identification
              ]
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
        - $ref: "#/components/schemas/HankelFitRequest"
        - $ref: "#/components/schemas/LmiModelRequest"
        - $ref: "#/components/schemas/LocalizationRequest"
        - $ref: "#/components/schemas/MatrixCompletionRequest"
        - $ref: "#/components/schemas/NearestCorrelationRequest"
        - $ref: "#/components/schemas/OutputFeedbackRequest"
        - $ref: "#/components/schemas/PsdProgramRequest"
        - $ref: "#/components/schemas/RankLmiRequest"
        - $ref: "#/components/schemas/RealizationRequest"
        - $ref: "#/components/schemas/RobustPcaRequest"
        - $ref: "#/components/schemas/SdpRequest"
        - $ref: "#/components/schemas/SparsePrecisionRequest"
        - $ref: "#/components/schemas/SparseQuadraticRequest"
        - $ref: "#/components/schemas/SparseRegressionRequest"
        - $ref: "#/components/schemas/SystemIdentificationRequest"
      discriminator:
        propertyName: kind
        mapping:
          hankel-fit: "#/components/schemas/HankelFitRequest"
          lmi-model: "#/components/schemas/LmiModelRequest"
          localization: "#/components/schemas/LocalizationRequest"
          matrix-completion: "#/components/schemas/MatrixCompletionRequest"
          nearest-correlation: "#/components/schemas/NearestCorrelationRequest"
          output-feedback: "#/components/schemas/OutputFeedbackRequest"
          psd-program: "#/components/schemas/PsdProgramRequest"
          rank-lmi: "#/components/schemas/RankLmiRequest"
          realization: "#/components/schemas/RealizationRequest"
          robust-pca: "#/components/schemas/RobustPcaRequest"
          sdp: "#/components/schemas/SdpRequest"
          sparse-precision: "#/components/schemas/SparsePrecisionRequest"
          sparse-quadratic: "#/components/schemas/SparseQuadraticRequest"
          sparse-regression: "#/components/schemas/SparseRegressionRequest"
          system-identification: "#/components/schemas/SystemIdentificationRequest"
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
            - $ref: "#/components/schemas/HankelFitSolution"
            - $ref: "#/components/schemas/LmiModelSolution"
            - $ref: "#/components/schemas/LocalizationSolution"
            - $ref: "#/components/schemas/MatrixCompletionSolution"
            - $ref: "#/components/schemas/NearestCorrelationSolution"
            - $ref: "#/components/schemas/OutputFeedbackSolution"
            - $ref: "#/components/schemas/PsdProgramSolution"
            - $ref: "#/components/schemas/RankLmiSolution"
            - $ref: "#/components/schemas/RealizationSolution"
            - $ref: "#/components/schemas/RobustPcaSolution"
            - $ref: "#/components/schemas/SdpSolution"
            - $ref: "#/components/schemas/SparsePrecisionSolution"
            - $ref: "#/components/schemas/SparseQuadraticSolution"
            - $ref: "#/components/schemas/SparseRegressionSolution"
            - $ref: "#/components/schemas/SystemIdentificationSolution"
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
    HankelFitRequest:
      description: Denoises, completes or designs a sequence so that its Hankel or Toeplitz matrix has low rank.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: hankel-fit
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/HankelFitProblem"
        method:
          default: auto
          description: >-
            - `auto`: The convex problem by adaptive-admm. (Fazel, Pong, Sun and Tseng (2013))

            - `primal-admm`: ADMM on the primal problem, with a linearised step for the sequence. (Fazel, Pong, Sun and
            Tseng (2013))

            - `primal-admm2`: ADMM on the primal problem, with the exact step for the sequence. Suits sequences with
            gaps. (Fazel, Pong, Sun and Tseng (2013))

            - `dual-admm`: ADMM on the dual problem, with linearised steps. (Fazel, Pong, Sun and Tseng (2013))

            - `dual-gp`: Gradient projection on the dual problem. Slow unless mu is small. (Fazel, Pong, Sun and Tseng
            (2013))

            - `dual-agp`: Accelerated gradient projection on the dual problem. Suits a small mu. (Fazel, Pong, Sun and
            Tseng (2013))

            - `dual-ppa`: The proximal point algorithm on the dual, from a rough solve by dual-agp or primal-admm2.
            Suits a large mu. (Fazel, Pong, Sun and Tseng (2013))

            - `adaptive-admm`: Over-relaxed ADMM with a penalty that tunes itself. It needs the fewest iterations over
            most of the range of mu. (Eckstein and Bertsekas (1992))
          type: string
          enum: [auto, primal-admm, primal-admm2, dual-admm, dual-gp, dual-agp, dual-ppa, adaptive-admm]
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
            - title: primal-admm
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: primal-admm2
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: dual-admm
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: dual-gp
              type: object
              properties:
                step:
                  default: 1.95
                  description: The step, times the Lipschitz constant of the gradient.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 2
              additionalProperties: false
            - title: dual-agp
              type: object
              properties: {}
              additionalProperties: false
            - title: dual-ppa
              type: object
              properties:
                lambda:
                  default: 1
                  description: The first proximal step, in units of the largest squared weight.
                  type: number
                  minimum: 0.000001
                  maximum: 1000000
                startGap:
                  default: 0.005
                  description: The duality gap to which the rough solve runs.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
              additionalProperties: false
            - title: adaptive-admm
              type: object
              properties:
                relaxation:
                  default: 1.8
                  description: The over-relaxation; 1 is plain ADMM.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 2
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
    HankelFitProblem:
      type: object
      properties:
        sequence:
          description: Numbers, a row per term, or a list of matrices; null is a gap.
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - $ref: "#/components/schemas/Matrix"
            - type: array
              items:
                anyOf:
                  - $ref: "#/components/schemas/Matrix"
                  - type: "null"
        blockRows:
          type: integer
          minimum: 1
          description: The block rows of the structured matrix; the length of the sequence sets its columns.
        mu:
          description: The weight of the nuclear norm. By default it is set from the noise in the data; with stepBounds and no mu,
            the nuclear norm alone is minimised.
          type: number
          minimum: 1.0e-100
          maximum: 1.0e+100
        weights:
          description: "They multiply the errors before these are squared: one per term, or one per entry. 0 is a gap."
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - $ref: "#/components/schemas/Matrix"
            - type: array
              items:
                anyOf:
                  - $ref: "#/components/schemas/Matrix"
                  - type: "null"
        structure:
          default: hankel
          description: Whether the terms lie on the anti-diagonals or on the diagonals.
          type: string
          enum: [hankel, toeplitz]
        stepBounds:
          description: Bounds on the step response, which is the running sum of the sequence.
          type: object
          properties:
            lower:
              description: One number, or a bound for each of the first terms; null is no bound.
              anyOf:
                - type: number
                - $ref: "#/components/schemas/Vector"
                - $ref: "#/components/schemas/Matrix"
                - type: array
                  items:
                    anyOf:
                      - $ref: "#/components/schemas/Matrix"
                      - type: "null"
            upper:
              description: As lower.
              anyOf:
                - type: number
                - $ref: "#/components/schemas/Vector"
                - $ref: "#/components/schemas/Matrix"
                - type: array
                  items:
                    anyOf:
                      - $ref: "#/components/schemas/Matrix"
                      - type: "null"
          additionalProperties: false
      required: [sequence, blockRows]
      additionalProperties: false
    HankelFitSolution:
      type: object
      properties:
        sequence:
          anyOf:
            - type: array
              items:
                type: number
            - anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
            - type: array
              items:
                anyOf:
                  - $ref: "#/components/schemas/RowsMatrix"
                  - $ref: "#/components/schemas/BinaryMatrix"
          description: The fitted sequence, gaps filled, in the form in which it came.
        stepResponse:
          description: Its running sum, if stepBounds were given.
          anyOf:
            - type: array
              items:
                type: number
            - anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
            - type: array
              items:
                anyOf:
                  - $ref: "#/components/schemas/RowsMatrix"
                  - $ref: "#/components/schemas/BinaryMatrix"
        fitError:
          type: number
          description: The weighted Frobenius distance from the data.
        singularValues:
          type: array
          items:
            type: number
          description: Of the structured matrix, largest first.
        rank:
          type: integer
          description: How many of them exceed rankThreshold.
        rankThreshold:
          type: number
          description: 0.005 times the largest singular value, or the level of rounding if that is more.
        mu:
          type: number
          description: The weight of the nuclear norm, as given or as chosen.
        objective:
          type: number
          description: Half the squared misfit, plus mu times the sum of the singular values.
        dual:
          description: The dual matrix that proves the duality gap. Above 100,000 entries it is checked, then left out.
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
      required: [sequence, fitError, singularValues, rank, rankThreshold, mu, objective]
    LmiModelRequest:
      description: LMIs as they are written on paper, with named matrix variables, an objective and rank bounds.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: lmi-model
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/LmiModelProblem"
        method:
          default: auto
          description: >-
            - `auto`: The interior-point method; under rank bounds, rank-lmi's auto with a search on the objective's
            level. (Orsi, Helmke and Moore (2006); Fazel, Hindi and Boyd (2003))

            - `interior-point`: Primal-dual path following with a predictor and a corrector, and certificates where
            there is no optimum. (Helmberg, Rendl, Vanderbei and Wolkowicz (1996); Mehrotra (1992); Ye, Todd and Mizuno
            (1994))

            - `newton`: Newton-like tangent-and-lift steps from the solution of least trace. Local, and often quadratic.
            (Orsi, Helmke and Moore (2006))

            - `trace`: One SDP, with the trace standing in for the rank. (Mesbahi and Papavassilopoulos (1997))

            - `logdet`: A sequence of SDPs, each minimising the traces weighted by the inverse of the last solution.
            (Fazel, Hindi and Boyd (2003))
          type: string
          enum: [auto, interior-point, newton, trace, logdet]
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
    LmiModelProblem:
      type: object
      properties:
        variables:
          type: object
          propertyNames:
            type: string
            maxLength: 64
            pattern: ^[\p{L}_][\p{L}\p{N}_]*$
          additionalProperties:
            anyOf:
              - type: string
                const: scalar
              - type: object
                properties:
                  symmetric:
                    description: A symmetric matrix of this order.
                    type: integer
                    exclusiveMinimum: 0
                  diagonal:
                    description: A diagonal matrix of this order.
                    type: integer
                    exclusiveMinimum: 0
                  shape:
                    description: A full matrix of [rows, columns].
                    type: array
                    prefixItems:
                      - type: integer
                        exclusiveMinimum: 0
                      - type: integer
                        exclusiveMinimum: 0
                    items: false
                    minItems: 2
                    maxItems: 2
                additionalProperties: false
          description: The unknowns, by name.
        data:
          description: Matrices and numbers, by name. A flat array is a column.
          type: object
          propertyNames:
            type: string
            maxLength: 64
            pattern: ^[\p{L}_][\p{L}\p{N}_]*$
          additionalProperties:
            anyOf:
              - type: number
              - $ref: "#/components/schemas/Vector"
        constraints:
          maxItems: 10000
          type: array
          items:
            type: string
            maxLength: 20000
          description: One comparison each, such as "A*X + X*A' <= -I" or "rank(X) <= 2".
        minimize:
          description: An affine scalar to minimise, or "rank(...)".
          type: string
          maxLength: 20000
        maximize:
          description: An affine scalar to maximise.
          type: string
          maxLength: 20000
        margin:
          default: 0.000001
          description: "What strict means: F > 0 is F >= margin I."
          type: number
          exclusiveMinimum: 0
          maximum: 1.0e+150
        start:
          description: Values of the variables from which a search under rank bounds starts; zero where left out.
          type: object
          propertyNames:
            type: string
            maxLength: 64
            pattern: ^[\p{L}_][\p{L}\p{N}_]*$
          additionalProperties:
            anyOf:
              - type: number
              - $ref: "#/components/schemas/Vector"
      required: [variables, constraints]
      additionalProperties: false
    LmiModelSolution:
      anyOf:
        - type: object
          properties:
            variables:
              type: object
              propertyNames:
                type: string
              additionalProperties:
                anyOf:
                  - type: number
                  - anyOf:
                      - $ref: "#/components/schemas/RowsMatrix"
                      - $ref: "#/components/schemas/BinaryMatrix"
              description: By name; a scalar is a number.
            objective:
              description: The value of minimize or maximize.
              type: number
            constraints:
              type: array
              items:
                type: object
                properties:
                  minEigenvalue:
                    description: Of the greater side minus the lesser; for .>= and .<=, its least entry.
                    type: number
                  rank:
                    description: Of the same matrix, or of the argument of rank(...).
                    type: integer
                  residual:
                    description: "For an equality: the largest difference between the sides."
                    type: number
                  dual:
                    description: Its multiplier. A model with rank bounds has none.
                    anyOf:
                      - type: number
                      - anyOf:
                          - $ref: "#/components/schemas/RowsMatrix"
                          - $ref: "#/components/schemas/BinaryMatrix"
              description: One entry per constraint, in order.
            margin:
              description: The margin that the strict inequalities were given.
              type: number
          required: [variables, constraints]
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
                          - type: number
                          - anyOf:
                              - $ref: "#/components/schemas/RowsMatrix"
                              - $ref: "#/components/schemas/BinaryMatrix"
                      description: One multiplier per constraint, under which they add up to the constant -1, although each term should be
                        nonnegative.
                  required: [duals]
                - type: object
                  properties:
                    variables:
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        anyOf:
                          - type: number
                          - anyOf:
                              - $ref: "#/components/schemas/RowsMatrix"
                              - $ref: "#/components/schemas/BinaryMatrix"
                      description: A feasible point.
                    direction:
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        anyOf:
                          - type: number
                          - anyOf:
                              - $ref: "#/components/schemas/RowsMatrix"
                              - $ref: "#/components/schemas/BinaryMatrix"
                      description: Along it the constraints keep holding, and the objective improves by 1 per unit.
                  required: [variables, direction]
              description: The proof of infeasible or unbounded.
          required: [certificate]
    LocalizationRequest:
      description: "Positions from distances: sensor networks with anchors, graph realisation, and points on a sphere."
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: localization
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/LocalizationProblem"
        method:
          default: auto
          description: >-
            - `auto`: Layouts from shortest paths, from lateration and from extra dimensions, each refined by L-BFGS.
            (ranksolve)

            - `ppa`: The semidefinite relaxation, by proximal point steps. Exact where the distances allow only one
            layout. (Jiang (2011))

            - `exact-penalty`: Proximal gradient steps on a penalty for the eigenvalues of the Gram matrix beyond the
            dimension. (Liu, Lu, Chen and Dai (2018))

            - `norm-maximization`: Maximises a norm over an intersection of ellipsoids. For small graphs with exact
            distances. (Kim and Mesbahi (2004))
          type: string
          enum: [auto, ppa, exact-penalty, norm-maximization]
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
            - title: ppa
              type: object
              properties:
                sigma:
                  default: 1
                  description: The first proximal step, for the scaled problem.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                sigmaGrowth:
                  default: 3
                  description: What multiplies sigma after a step that Newton's method found easy.
                  type: number
                  minimum: 1
                  maximum: 100
                rho:
                  default: 0
                  description: The weight of the trace, with the distances scaled to a root mean square of 1. It shrinks the layout.
                  type: number
                  minimum: 0
                  maximum: 1000000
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
                  default: 1
                  description: The first penalty on the linear constraints.
                  type: number
                  minimum: 1.0e-12
                  maximum: 1000000000000
                mu2:
                  default: 1
                  description: The first penalty on the eigenvalues beyond the rank bound.
                  type: number
                  minimum: 1.0e-12
                  maximum: 1000000000000
                growth:
                  default: 2
                  description: What multiplies a penalty that is too weak.
                  type: number
                  exclusiveMinimum: 1
                  maximum: 100
              additionalProperties: false
            - title: norm-maximization
              type: object
              properties:
                starts:
                  default: 20
                  description: The most random starts.
                  type: integer
                  minimum: 1
                  maximum: 1000
                maxCuts:
                  default: 10
                  description: The most cuts and escapes from one start.
                  type: integer
                  minimum: 0
                  maximum: 100
                delta:
                  default: 0.001
                  description: The least value of the homogenising coordinate.
                  type: number
                  minimum: 0.000001
                  maximum: 0.1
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
    LocalizationProblem:
      type: object
      properties:
        distances:
          description: The measured distances, not squared. The sparse form lists them; in any other, a pair that was not measured
            is missing.
          $ref: "#/components/schemas/Matrix"
        dimension:
          description: The number of coordinates, or "minimal" for the least found that fits. By default that of the anchors, or 3
            on a sphere.
          anyOf:
            - type: integer
              minimum: 1
              maximum: 1000
            - type: string
              const: minimal
        anchors:
          description: Known positions. Without them the answer is fixed only up to a rigid motion.
          type: object
          properties:
            indices:
              description: The points whose positions are known.
              $ref: "#/components/schemas/Indices"
            positions:
              description: One row of coordinates per anchor.
              $ref: "#/components/schemas/Matrix"
          required: [indices, positions]
          additionalProperties: false
        surface:
          description: The points lie on a sphere about the origin, and the distances run along great circles.
          type: string
          const: sphere
        radius:
          description: Of the sphere. By default that of the anchors, or else 1, which makes the distances radians.
          type: number
          exclusiveMinimum: 0
          maximum: 1.0e+150
        noise:
          description: The largest error that the distances may have, relative to their root mean square; a worse fit is
            not_found. By default 0.2, but 0 for a minimal dimension.
          type: number
          minimum: 0
          maximum: 1
      required: [distances]
      additionalProperties: false
    LocalizationSolution:
      type: object
      properties:
        positions:
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
          description: One row of coordinates per point, the anchors included.
        dimension:
          type: integer
          description: The number of coordinates.
        rmsError:
          type: number
          description: The root mean square of the fitted less the measured distances.
        maxError:
          type: number
          description: The largest of those errors, in modulus.
      required: [positions, dimension, rmsError, maxError]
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
            - `auto`: Needs only the data: finds the rank, tells exact data from noisy, and tunes itself on held-back
            entries. (ranksolve)

            - `lmafit`: Over-relaxed factorisation: the cheapest iterations, for well-sampled and well-conditioned
            matrices. (Wen, Yin and Zhang (2012))

            - `matrix-irls`: Second-order reweighting: exact data from very few samples, or with a condition number up
            to 1e10. (Kümmerle and Verdun (2020))

            - `penalty-decomposition`: Hard thresholding at a falling level: finds the rank as it goes, in many cheap
            steps. (Zhang and Lu (2010))

            - `als`: Alternating least squares: few, strong sweeps that stand uneven sampling. It takes lambda. (Koren,
            Bell and Volinsky (2009); Hastie, Mazumder, Lee and Zadeh (2015))

            - `svt`: Singular value thresholding: convex, and needs no rank, but wants plenty of samples. (Cai, Candès
            and Shen (2010))

            - `irls`: Iteratively reweighted least squares: exact data, from fewer samples than the nuclear norm needs.
            (Mohan and Fazel (2010))

            - `sirls`: As irls, with one gradient step per weight: cheaper iterations, and more of them. (Mohan and
            Fazel (2010))
          type: string
          enum: [auto, lmafit, matrix-irls, penalty-decomposition, als, svt, irls, sirls]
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
            - title: lmafit
              type: object
              properties:
                K:
                  description: The rank to start from. By default rank, or else the number of components that stand out of the data.
                  type: integer
                  exclusiveMinimum: 0
                rankRule:
                  default: both
                  description: decreasing cuts K once at a wide gap; increasing adds rankIncrement at each stall; both cuts, and then adds
                    only what stands out of the residual or what rank asks for.
                  type: string
                  enum: [both, fixed, decreasing, increasing]
                rankIncrement:
                  default: 5
                  description: The step of the increasing rule; doubled from rank 50 on.
                  type: integer
                  exclusiveMinimum: 0
                minRank:
                  default: 1
                  description: The least rank to which K may be cut.
                  type: integer
                  exclusiveMinimum: 0
                gamma1:
                  default: 0.7
                  description: The ratio of residuals above which omega grows.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
                omegaMax:
                  default: 1000000000
                  description: The cap on omega. 1 gives nonlinear Gauss-Seidel.
                  type: number
                  minimum: 1
              additionalProperties: false
            - title: matrix-irls
              type: object
              properties:
                maxCgIterations:
                  default: 500
                  description: The most conjugate gradient steps per iteration.
                  type: integer
                  minimum: 1
                  maximum: 1000000
                cgTolerance:
                  default: 0.00001
                  description: Their relative residual, in units of eps / s_1.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
              additionalProperties: false
            - title: penalty-decomposition
              type: object
              properties:
                rho0:
                  description: The first penalty. By default 2.2 over the square of |P(M)|_2.
                  type: number
                  minimum: 1.0e-300
                sigma:
                  default: 3.1622776601683795
                  description: The factor by which the penalty rises.
                  type: number
                  exclusiveMinimum: 1
                  maximum: 1000000
                epsI:
                  default: 1.0e-7
                  description: The relative change in the objective that ends a round.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
                maxInner:
                  default: 1000
                  description: The most steps in a round.
                  type: integer
                  exclusiveMinimum: 0
                restart:
                  default: false
                  description: After each round, try again without the smallest component.
                  type: boolean
              additionalProperties: false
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
            - title: irls
              type: object
              properties:
                p:
                  default: 0
                  description: "The exponent: 1 is convex, and 0 recovers the most."
                  type: number
                  minimum: 0
                  maximum: 1
                gamma0:
                  default: 0.01
                  description: The first smoothing, as a share of the estimated square of the largest singular value.
                  type: number
                  minimum: 1.0e-14
                  maximum: 1000000
                eta:
                  description: Divides gamma at each iteration. By default 1.1 if rank is given and well sampled, else 1.03.
                  type: number
                  exclusiveMinimum: 1
                  maximum: 100
                a:
                  default: 0.01
                  description: Without a rank, the share of the largest singular value below which the others count as zero.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
              additionalProperties: false
            - title: sirls
              type: object
              properties:
                p:
                  default: 0
                  description: "The exponent: 1 is convex, and 0 recovers the most."
                  type: number
                  minimum: 0
                  maximum: 1
                gamma0:
                  default: 0.01
                  description: The first smoothing, as a share of the estimated square of the largest singular value.
                  type: number
                  minimum: 1.0e-14
                  maximum: 1000000
                eta:
                  description: Divides gamma at each iteration. By default 1.1 if rank is given and well sampled, else 1.03.
                  type: number
                  exclusiveMinimum: 1
                  maximum: 100
                a:
                  default: 0.01
                  description: Without a rank, the share of the largest singular value below which the others count as zero.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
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
            - `auto`: newton-cg; for weights, iapg and then proximal point steps; for a rank bound, factored with
            restarts. (ranksolve)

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
                  description: The first eps, for a matrix of trace n. By default it comes from the paper's table for a correlation
                    matrix, and is 1 for any other.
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
    PsdProgramRequest:
      description: Least squares and a linear objective over semidefinite matrices, with constraints and a rank bound.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: psd-program
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/PsdProgramProblem"
        method:
          default: auto
          description: >-
            - `auto`: ppa; then, if the rank is bounded or penalised, L-BFGS on the factor from several starts.
            (ranksolve)

            - `ppa`: Proximal point steps, each solved by semismooth Newton-CG. For the convex problem. (Jiang (2011))

            - `iapg`: Inexact accelerated proximal gradient. For a convex problem with a well-conditioned least-squares
            term. (Jiang (2011))

            - `exact-penalty`: Proximal gradient steps on a penalty for the eigenvalues beyond the rank bound. (Liu, Lu,
            Chen and Dai (2018))

            - `rank-approximation`: A sequence of convex problems in which a linear surrogate stands for the rank. (Bi
            and Pan (2011))

            - `penalty-decomposition`: Alternates between the linear constraints and the spectral ones, under a growing
            penalty. (Zhang and Lu (2010))

            - `norm-maximization`: Maximises a norm over an intersection of ellipsoids. For small problems with
            constraints alone. (Kim and Mesbahi (2004))
          type: string
          enum: [auto, ppa, iapg, exact-penalty, rank-approximation, penalty-decomposition, norm-maximization]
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
            - title: ppa
              type: object
              properties:
                sigma:
                  default: 1
                  description: The first proximal step, for the scaled problem.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                sigmaGrowth:
                  default: 3
                  description: What multiplies sigma after a step that Newton's method found easy.
                  type: number
                  minimum: 1
                  maximum: 100
              additionalProperties: false
            - title: iapg
              type: object
              properties:
                restart:
                  default: false
                  description: Drop the momentum when it points uphill (O'Donoghue and Candès, 2015). Often faster; not in the thesis.
                  type: boolean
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
                  default: 0.0001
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
                  description: The first eps, for a matrix of trace n. By default it comes from the paper's table for a correlation
                    matrix, and is 1 for any other.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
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
                  default: 1.0e-12
                  description: The relative change in the penalised objective at which a round ends.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
              additionalProperties: false
            - title: norm-maximization
              type: object
              properties:
                starts:
                  default: 20
                  description: The most random starts.
                  type: integer
                  minimum: 1
                  maximum: 1000
                maxCuts:
                  default: 10
                  description: The most cuts and escapes from one start.
                  type: integer
                  minimum: 0
                  maximum: 100
                delta:
                  default: 0.001
                  description: The least value of the homogenising coordinate.
                  type: number
                  minimum: 0.000001
                  maximum: 0.1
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
    PsdProgramProblem:
      type: object
      properties:
        size:
          type: integer
          exclusiveMinimum: 0
          description: The order n of X.
        leastSquares:
          description: "The term 0.5 |A(X) - b|^2: {A, b}, {target}, or a list of {A, b} with one number each."
          anyOf:
            - type: object
              properties:
                A:
                  description: "Symmetric matrices: entry k of A(X) is <A[k], X>. They go with b."
                  minItems: 1
                  type: array
                  items:
                    $ref: "#/components/schemas/Matrix"
                b:
                  description: The value that each entry of A(X) should have.
                  $ref: "#/components/schemas/Vector"
                target:
                  description: "In place of A and b: the term is half the sum of (X - target)^2 over the entries that are given, in both
                    triangles. The sparse form lists those."
                  $ref: "#/components/schemas/Matrix"
              additionalProperties: false
            - type: array
              items:
                type: object
                properties:
                  A:
                    description: A symmetric matrix.
                    $ref: "#/components/schemas/Matrix"
                  b:
                    type: number
                    minimum: -1.0e+150
                    maximum: 1.0e+150
                    description: The right-hand side.
                required: [A, b]
                additionalProperties: false
        C:
          description: The linear term <C, X>.
          $ref: "#/components/schemas/Matrix"
        constraints:
          description: Linear constraints on X.
          type: array
          items:
            type: object
            properties:
              A:
                description: A symmetric matrix.
                $ref: "#/components/schemas/Matrix"
              sense:
                default: =
                description: How <A, X> compares with b; ==, eq, le and ge are other spellings.
                type: string
                enum: [=, <=, ">=", ==, eq, le, ge]
              b:
                type: number
                minimum: -1.0e+150
                maximum: 1.0e+150
                description: The right-hand side.
            required: [A, b]
            additionalProperties: false
        maxRank:
          description: 'The greatest rank allowed, or "minimal": the least rank found that meets the constraints and keeps the
            optimal value.'
          anyOf:
            - type: integer
              minimum: 0
            - type: string
              const: minimal
        rankPenalty:
          description: Added to the objective for each unit of rank.
          type: number
          minimum: 0
          maximum: 1.0e+150
        maxEigenvalue:
          description: A cap on the eigenvalues of X.
          type: number
          exclusiveMinimum: 0
          maximum: 1.0e+150
      required: [size]
      additionalProperties: false
    PsdProgramSolution:
      anyOf:
        - type: object
          properties:
            factor:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: "R with X = R R': n rows, and orthogonal columns of descending length."
            rank:
              type: integer
              description: The number of columns of the factor.
            objective:
              type: number
              description: 0.5 |A(X) - b|^2 + <C, X> + rankPenalty rank.
            eigenvalues:
              type: array
              items:
                type: number
              description: The positive eigenvalues of X, descending.
            multipliers:
              description: "For a global optimum: one y per constraint, such that the gradient less the sum of y A is semidefinite."
              type: array
              items:
                type: number
          required: [factor, rank, objective, eigenvalues]
        - type: object
          properties:
            certificate:
              anyOf:
                - type: object
                  properties:
                    multipliers:
                      type: array
                      items:
                        type: number
                      description: "Infeasible: one y per constraint, with y'b above the greatest <sum of y A, X>. It is positive only at = or
                        >=, and negative only at = or <=."
                  required: [multipliers]
                - type: object
                  properties:
                    factor:
                      anyOf:
                        - $ref: "#/components/schemas/RowsMatrix"
                        - $ref: "#/components/schemas/BinaryMatrix"
                      description: "Unbounded: R such that R R' is feasible."
                    direction:
                      anyOf:
                        - $ref: "#/components/schemas/RowsMatrix"
                        - $ref: "#/components/schemas/BinaryMatrix"
                      description: D such that R R' + t D D' stays feasible while the objective falls for ever.
                  required: [factor, direction]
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
    RealizationRequest:
      description: A state-space model of low order from an impulse response, from covariances or from a series.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: realization
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/RealizationProblem"
        method:
          default: auto
          description: >-
            - `auto`: The convex problem by adaptive-admm. Without mu, goes on to choose the order and to refine the
            model. (Fazel, Pong, Sun and Tseng (2013))

            - `primal-admm`: ADMM on the primal problem, with a linearised step for the sequence. (Fazel, Pong, Sun and
            Tseng (2013))

            - `primal-admm2`: ADMM on the primal problem, with the exact step for the sequence. Suits sequences with
            gaps. (Fazel, Pong, Sun and Tseng (2013))

            - `dual-admm`: ADMM on the dual problem, with linearised steps. (Fazel, Pong, Sun and Tseng (2013))

            - `dual-gp`: Gradient projection on the dual problem. Slow unless mu is small. (Fazel, Pong, Sun and Tseng
            (2013))

            - `dual-agp`: Accelerated gradient projection on the dual problem. Suits a small mu. (Fazel, Pong, Sun and
            Tseng (2013))

            - `dual-ppa`: The proximal point algorithm on the dual, from a rough solve by dual-agp or primal-admm2.
            Suits a large mu. (Fazel, Pong, Sun and Tseng (2013))

            - `adaptive-admm`: Over-relaxed ADMM with a penalty that tunes itself. It needs the fewest iterations over
            most of the range of mu. (Eckstein and Bertsekas (1992))
          type: string
          enum: [auto, primal-admm, primal-admm2, dual-admm, dual-gp, dual-agp, dual-ppa, adaptive-admm]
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
            - title: primal-admm
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: primal-admm2
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: dual-admm
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: dual-gp
              type: object
              properties:
                step:
                  default: 1.95
                  description: The step, times the Lipschitz constant of the gradient.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 2
              additionalProperties: false
            - title: dual-agp
              type: object
              properties: {}
              additionalProperties: false
            - title: dual-ppa
              type: object
              properties:
                lambda:
                  default: 1
                  description: The first proximal step, in units of the largest squared weight.
                  type: number
                  minimum: 0.000001
                  maximum: 1000000
                startGap:
                  default: 0.005
                  description: The duality gap to which the rough solve runs.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
              additionalProperties: false
            - title: adaptive-admm
              type: object
              properties:
                relaxation:
                  default: 1.8
                  description: The over-relaxation; 1 is plain ADMM.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 2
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
    RealizationProblem:
      type: object
      properties:
        sequence:
          description: "An impulse response or covariances, from lag 0: numbers, a row per lag, or a list of matrices; null is a
            gap."
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - $ref: "#/components/schemas/Matrix"
            - type: array
              items:
                anyOf:
                  - $ref: "#/components/schemas/Matrix"
                  - type: "null"
        series:
          description: "In place of sequence: a stationary series, a row per sample, whose covariances are realised."
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - $ref: "#/components/schemas/Vector"
        lags:
          description: "For a series: the last lag at which a covariance is estimated."
          type: integer
          minimum: 3
        order:
          description: The number of states. By default the rank if mu is given, else chosen from the data.
          type: integer
          minimum: 0
        mu:
          description: The weight of the nuclear norm. By default it is set from the noise in the data.
          type: number
          minimum: 1.0e-100
          maximum: 1.0e+100
        blockRows:
          description: The block rows of the Hankel matrix; by default as near square as is worth while.
          type: integer
          minimum: 2
        feedthrough:
          default: true
          description: Whether the terms are D, C B, C A B, ..., with D left out of the Hankel matrix. If false they start at C B,
            and D is 0.
          type: boolean
        sampleTime:
          default: 1
          description: The time between samples. It is copied to the model, and marks it as discrete-time.
          type: number
          exclusiveMinimum: 0
      additionalProperties: false
    RealizationSolution:
      type: object
      properties:
        model:
          type: object
          properties:
            A:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: "The state matrix: x(t + 1) = A x(t) + B u(t)."
            B:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: The input matrix.
            C:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: "The output matrix: y(t) = C x(t) + D u(t)."
            D:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: The direct feedthrough.
            sampleTime:
              type: number
              description: As given.
          required: [A, B, C, D, sampleTime]
          description: Its impulse response is the sequence. For covariances, D is the one at lag 0.
        order:
          type: integer
          description: The number of states.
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
          description: The eigenvalues of A, each [re, im].
        orderRule:
          type: string
          description: How the order was chosen.
        sequence:
          anyOf:
            - type: array
              items:
                type: number
            - anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
            - type: array
              items:
                anyOf:
                  - $ref: "#/components/schemas/RowsMatrix"
                  - $ref: "#/components/schemas/BinaryMatrix"
          description: "Gaps filled, in the form in which it came: the solution of the convex problem if objective is present,
            else the model's response."
        fitError:
          type: number
          description: The Frobenius distance of sequence from the data.
        modelError:
          type: number
          description: The distance of the model's impulse response from the data, as a share of their norm.
        mean:
          description: "For a series: the mean that was removed."
          type: array
          items:
            type: number
        singularValues:
          type: array
          items:
            type: number
          description: Of the structured matrix, largest first.
        rank:
          type: integer
          description: How many of them exceed rankThreshold.
        rankThreshold:
          type: number
          description: 0.005 times the largest singular value, or the level of rounding if that is more.
        mu:
          type: number
          description: The weight of the nuclear norm, as given or as chosen.
        objective:
          type: number
          description: Half the squared misfit, plus mu times the sum of the singular values.
        dual:
          description: The dual matrix that proves the duality gap. Above 100,000 entries it is checked, then left out.
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
      required: [model, order, poles, orderRule, sequence, fitError, modelError, singularValues, rank, rankThreshold]
    RobustPcaRequest:
      description: Splits a matrix, which may have missing entries, into a low-rank part and sparse outliers.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: robust-pca
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/RobustPcaProblem"
        method:
          default: auto
          description: >-
            - `auto`: Finds the rank and the outliers, in exact or noisy data. With lambda, it solves the convex model.
            (Reweighted least squares; Candès, Li, Ma and Wright (2011))

            - `inertial`: The convex model, by thresholding with momentum: a partial SVD per iteration. (Johnstone
            (2014))

            - `ilpa`: A factored model with the l1 or SCAD loss, which finds the rank; made for missing entries with
            outliers. (Tao, Liu and Pan (2024))
          type: string
          enum: [auto, inertial, ilpa]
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
            - title: inertial
              type: object
              properties:
                gamma:
                  description: The slack between D and X + E, in the units of D. By default it is lowered by stages towards 0.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.0e+150
                beta:
                  default: 0.25
                  description: The momentum. 0 gives plain forward-backward splitting.
                  type: number
                  minimum: 0
                  exclusiveMaximum: 1
                tau:
                  default: 0.985
                  description: The step. The thesis takes 1, which can cycle.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
              additionalProperties: false
            - title: ilpa
              type: object
              properties:
                cLambda:
                  description: The penalty over the norm of the data. By default 0.07, with gross outliers left out of the norm.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 100
                rho:
                  default: 0.01
                  description: The scad loss is l1 for residuals up to 2 / (rho (a + 1)).
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1000000
                a:
                  default: 4
                  description: The scad loss is flat for residuals beyond 2 a / (rho (a + 1)).
                  type: number
                  exclusiveMinimum: 1
                  maximum: 1000000
                stagnation:
                  default: 0.0005
                  description: Stop when ten iterations change the objective by less than this share of it.
                  type: number
                  minimum: 0
                  exclusiveMaximum: 1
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
    RobustPcaProblem:
      type: object
      properties:
        matrix:
          description: The data D. A null or NaN entry is missing, and so is any entry that the sparse form does not list.
          $ref: "#/components/schemas/Matrix"
        lambda:
          description: "Solve the convex model: minimise the nuclear norm of X plus lambda times the l1 norm of D - X."
          type: number
          exclusiveMinimum: 0
          maximum: 1.0e+150
        maxRank:
          description: The most that the rank of X may be.
          type: integer
          exclusiveMinimum: 0
        loss:
          description: "The cost of an outlier: its size (l1), or its size up to a cap (scad). By default the method chooses."
          type: string
          enum: [l1, scad]
      required: [matrix]
      additionalProperties: false
    RobustPcaSolution:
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
        outliers:
          $ref: "#/components/schemas/SparseMatrix"
          description: "E: the entries of D - X that are larger than threshold."
        threshold:
          type: number
          description: An observed entry further than this from X is an outlier.
        noise:
          type: number
          description: The root mean square of D - X on the other observed entries.
        model:
          oneOf:
            - type: object
              properties:
                type:
                  type: string
                  const: trimmed
                  description: Least squares on the entries that are not outliers.
              required: [type]
            - type: object
              properties:
                type:
                  type: string
                  const: convex
                  description: "|X|_* + lambda |E|_1 + |D - X - E|^2 / (2 gamma)."
                lambda:
                  type: number
                  description: The weight of the outliers.
                gamma:
                  type: number
                  description: The slack between D and X + E; at 0 there is none.
                dual:
                  description: "Where gamma is 0: the multiplier of X + E = D, which proves optimality."
                  $ref: "#/components/schemas/SparseMatrix"
              required: [type, lambda, gamma]
            - type: object
              properties:
                type:
                  type: string
                  const: factored
                  description: The loss of D - X, plus a penalty on the column norms of its factors.
                cLambda:
                  type: number
                  description: The weight of the penalty, over the norm of the data.
                rho:
                  type: number
                  description: The reciprocal scale of the scad loss; 0 for the l1 loss.
                a:
                  type: number
                  description: The shape of the scad loss.
              required: [type, cLambda, rho, a]
          description: The problem that X solves.
      required: [U, s, V, rank, outliers, threshold, noise, model]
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
    SparsePrecisionRequest:
      description: The inverse covariance of greatest likelihood whose graph has few edges.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: sparse-precision
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/SparsePrecisionProblem"
        method:
          default: auto
          description: >-
            - `auto`: Greedy selection of edges, then swap search with restarts, and a proof on small problems.
            (Dempster, 1972; Lu and Zhang, 2013)

            - `penalty-decomposition`: Ties a positive definite matrix to a sparse one by a growing penalty. (Lu and
            Zhang, 2013)
          type: string
          enum: [auto, penalty-decomposition]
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
            - title: auto
              type: object
              properties:
                restarts:
                  default: 30
                  description: The search ends after this many restarts in a row that bring nothing, or sooner on a large problem.
                  type: integer
                  minimum: 0
                  maximum: 10000
                prove:
                  default: true
                  description: Whether to prove the optimum where the problem is small enough.
                  type: boolean
              additionalProperties: false
            - title: penalty-decomposition
              type: object
              properties:
                rho:
                  description: The first penalty, on data scaled to order 1. The default depends on the problem.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                growth:
                  description: "The factor by which the penalty grows: sqrt(10), or 10 for `exact`."
                  type: number
                  minimum: 1.1
                  maximum: 1000
                innerTolerance:
                  description: The relative change at which sweeps at one penalty end. The default depends on the problem.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                gapTolerance:
                  description: The gap between the dense and the sparse point at which the method ends. The default depends on the
                    problem.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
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
    SparsePrecisionProblem:
      type: object
      properties:
        covariance:
          description: The sample covariance S.
          $ref: "#/components/schemas/Matrix"
        samples:
          description: "Instead of `covariance`: one row per sample. S is their covariance about the mean, divided by their number."
          $ref: "#/components/schemas/Matrix"
        maxEdges:
          type: integer
          minimum: 0
          description: The most pairs i < j whose entry of the precision matrix may differ from 0.
        knownZeros:
          description: "Pairs that are no edge: a list of [i, j], or {rows, cols}, or a mask like S with 1 at each."
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: object
              properties:
                rows:
                  $ref: "#/components/schemas/Indices"
                cols:
                  $ref: "#/components/schemas/Indices"
              required: [rows, cols]
              additionalProperties: false
      required: [maxEdges]
      additionalProperties: false
    SparsePrecisionSolution:
      type: object
      properties:
        precision:
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
          description: The positive definite estimate X of the inverse covariance.
        edges:
          type: array
          items:
            type: array
            prefixItems:
              - type: integer
              - type: integer
            items: false
            minItems: 2
            maxItems: 2
          description: The pairs [i, j], i < j, at which X is not 0.
        logLikelihood:
          type: number
          description: log det X - <S, X>.
      required: [precision, edges, logLikelihood]
    SparseQuadraticRequest:
      description: "Minimise 0.5 x'Qx + c'x with few nonzeros: sparse portfolios, sparse principal components."
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: sparse-quadratic
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/SparseQuadraticProblem"
        method:
          default: auto
          description: >-
            - `auto`: Swap search with restarts, then enumeration or branch and bound on small problems. (Furnival and
            Wilson, 1974; Beck and Hallak, 2016)

            - `pd-qn`: Penalty decomposition of a diagonal quasi-Newton model, then swaps. (Mousavi, Kimiaei,
            Babaie-Kafaki and Kungurtsev, preprint)

            - `penalty-decomposition`: Ties a dense point to a sparse one by a growing penalty, from several starts. (Lu
            and Zhang, 2013)
          type: string
          enum: [auto, pd-qn, penalty-decomposition]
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
            - title: auto
              type: object
              properties:
                restarts:
                  default: 30
                  description: The search ends after this many restarts in a row that bring nothing, or sooner on a large problem.
                  type: integer
                  minimum: 0
                  maximum: 10000
                prove:
                  default: true
                  description: Whether to prove the optimum where the problem is small enough.
                  type: boolean
              additionalProperties: false
            - title: pd-qn
              type: object
              properties:
                hessian:
                  default: lm1
                  description: Which of the paper's four diagonal Hessians to use.
                  type: string
                  enum: [lm1, lm2, lm3, diagonal]
                memory:
                  default: 10
                  description: How many past steps the Hessian is estimated from.
                  type: integer
                  minimum: 1
                  maximum: 50
                rho:
                  default: 0.01
                  description: The first penalty, on data scaled to order 1.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                maxRho:
                  default: 100
                  description: The largest penalty.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                growth:
                  default: 1.15
                  description: The factor by which the penalty grows.
                  type: number
                  minimum: 1.01
                  maximum: 100
              additionalProperties: false
            - title: penalty-decomposition
              type: object
              properties:
                rho:
                  description: The first penalty, on data scaled to order 1. The default depends on the problem.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                growth:
                  description: "The factor by which the penalty grows: sqrt(10), or 10 for `exact`."
                  type: number
                  minimum: 1.1
                  maximum: 1000
                innerTolerance:
                  description: The relative change at which sweeps at one penalty end. The default depends on the problem.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                gapTolerance:
                  description: The gap between the dense and the sparse point at which the method ends. The default depends on the
                    problem.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                restarts:
                  description: "Random starts after the first, under a limit on nonzeros: 9 by default, and none on a large problem."
                  type: integer
                  minimum: 0
                  maximum: 1000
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
    SparseQuadraticProblem:
      type: object
      properties:
        Q:
          description: The symmetric matrix of 0.5 x'Qx + c'x. It may be indefinite.
          $ref: "#/components/schemas/Matrix"
        c:
          description: The linear term; 0 by default.
          $ref: "#/components/schemas/Vector"
        maxNonzeros:
          type: integer
          minimum: 0
          description: The most entries of x that may differ from 0.
        set:
          oneOf:
            - type: object
              properties:
                type:
                  type: string
                  const: nonnegative
                  description: x >= 0.
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: simplex
                  description: x >= 0, and its entries sum to 1.
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: unit-sum
                  description: The entries sum to 1.
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: ball
                  description: The lp norm of x is at most `radius`.
                p:
                  default: 2
                  description: 'Which norm: a number from 1 up, or "inf".'
                  anyOf:
                    - type: number
                      minimum: 1
                    - type: string
                      enum: [inf, infinity, Infinity]
                radius:
                  default: 1
                  description: The largest norm allowed.
                  type: number
                  minimum: 1.0e-100
                  maximum: 1.0e+100
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: box
                  description: lower <= x <= upper. The box must hold 0.
                lower:
                  description: "One bound for every entry, or one each. Null or absent: no bound."
                  anyOf:
                    - type: [number, "null"]
                    - $ref: "#/components/schemas/Vector"
                upper:
                  description: As `lower`.
                  anyOf:
                    - type: [number, "null"]
                    - $ref: "#/components/schemas/Vector"
              required: [type]
              additionalProperties: false
          description: A convex set that x must lie in.
        equalities:
          description: A x = b.
          type: object
          properties:
            A:
              description: One row per constraint.
              $ref: "#/components/schemas/Matrix"
            b:
              description: The right-hand sides.
              $ref: "#/components/schemas/Vector"
          required: [A, b]
          additionalProperties: false
        inequalities:
          description: A x <= b.
          type: object
          properties:
            A:
              description: One row per constraint.
              $ref: "#/components/schemas/Matrix"
            b:
              description: The right-hand sides.
              $ref: "#/components/schemas/Vector"
          required: [A, b]
          additionalProperties: false
      required: [Q, maxNonzeros]
      additionalProperties: false
    SparseQuadraticSolution:
      anyOf:
        - type: object
          properties:
            x:
              type: array
              items:
                type: number
              description: The minimiser.
            support:
              type: array
              items:
                type: integer
              description: Where x is not 0.
            objective:
              type: number
              description: 0.5 x'Qx + c'x.
            multipliers:
              description: The Lagrange multipliers of the linear constraints, on this support.
              type: object
              properties:
                equalities:
                  type: array
                  items:
                    type: number
                  description: One per equality.
                inequalities:
                  type: array
                  items:
                    type: number
                  description: One per inequality, not negative.
              required: [equalities, inequalities]
          required: [x, support, objective]
        - type: object
          properties:
            certificate:
              anyOf:
                - type: object
                  properties:
                    weights:
                      type: object
                      properties:
                        equalities:
                          type: array
                          items:
                            type: number
                          description: One per equality.
                        inequalities:
                          type: array
                          items:
                            type: number
                          description: One per inequality, not negative.
                      required: [equalities, inequalities]
                      description: The constraints, added up with these weights, fail at every sparse point of the set.
                  required: [weights]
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
                      description: x + t direction is feasible for all t > 0, and its objective falls without bound.
                  required: [x, direction]
              description: The proof of infeasible or unbounded.
          required: [certificate]
    SparseRegressionRequest:
      description: "Regression or classification with few features: best subsets, the lasso, exact recovery, outlier rows."
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: sparse-regression
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/SparseRegressionProblem"
        method:
          default: auto
          description: >-
            - `auto`: Coordinate descent for l1. Otherwise swap search with restarts, and a proof on small problems.
            (Furnival and Wilson, 1974; Friedman, Hastie and Tibshirani, 2010)

            - `penalty-decomposition`: Ties a dense point to a sparse one by a growing penalty, from several starts. (Lu
            and Zhang, 2013)

            - `pd-qn`: Penalty decomposition of a diagonal quasi-Newton model, then swaps. (Mousavi, Kimiaei,
            Babaie-Kafaki and Kungurtsev, preprint)

            - `irucl`: Reweighted least squares on a smoothed lq penalty. It recovers more nonzeros than the lasso.
            (Lai, Xu and Yin, 2013)

            - `inertial-ist`: Soft thresholding with heavy-ball momentum, over any set. (Johnstone, 2014)

            - `inertial-iht`: Hard thresholding with heavy-ball momentum. (Johnstone, 2014)

            - `projected-iht`: Hard thresholding with a dense velocity, which escapes many local minima. (Johnstone,
            2014)

            - `split-feasibility`: Projected gradient steps with a nonmonotone line search; made for data with outlier
            rows. (Chen, Pong, Tan and Zeng, 2020)

            - `coordinate-descent`: Coordinate descent on working sets, with Newton steps on the support. The fastest
            way to the lasso. (Friedman, Hastie and Tibshirani, 2010)
          type: string
          enum:
            [
              auto,
              penalty-decomposition,
              pd-qn,
              irucl,
              inertial-ist,
              inertial-iht,
              projected-iht,
              split-feasibility,
              coordinate-descent
            ]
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
            - title: auto
              type: object
              properties:
                restarts:
                  default: 30
                  description: The search ends after this many restarts in a row that bring nothing, or sooner on a large problem.
                  type: integer
                  minimum: 0
                  maximum: 10000
                prove:
                  default: true
                  description: Whether to prove the optimum where the problem is small enough.
                  type: boolean
              additionalProperties: false
            - title: penalty-decomposition
              type: object
              properties:
                rho:
                  description: The first penalty, on data scaled to order 1. The default depends on the problem.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                growth:
                  description: "The factor by which the penalty grows: sqrt(10), or 10 for `exact`."
                  type: number
                  minimum: 1.1
                  maximum: 1000
                innerTolerance:
                  description: The relative change at which sweeps at one penalty end. The default depends on the problem.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                gapTolerance:
                  description: The gap between the dense and the sparse point at which the method ends. The default depends on the
                    problem.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                restarts:
                  description: "Random starts after the first, under a limit on nonzeros: 9 by default, and none on a large problem."
                  type: integer
                  minimum: 0
                  maximum: 1000
              additionalProperties: false
            - title: pd-qn
              type: object
              properties:
                hessian:
                  default: lm1
                  description: Which of the paper's four diagonal Hessians to use.
                  type: string
                  enum: [lm1, lm2, lm3, diagonal]
                memory:
                  default: 10
                  description: How many past steps the Hessian is estimated from.
                  type: integer
                  minimum: 1
                  maximum: 50
                rho:
                  default: 0.01
                  description: The first penalty, on data scaled to order 1.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                maxRho:
                  default: 100
                  description: The largest penalty.
                  type: number
                  minimum: 1.0e-8
                  maximum: 100000000
                growth:
                  default: 1.15
                  description: The factor by which the penalty grows.
                  type: number
                  minimum: 1.01
                  maximum: 100
              additionalProperties: false
            - title: irucl
              type: object
              properties:
                q:
                  description: The exponent, 0.5 by default. A penalty brings its own.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                lambda:
                  description: The weight of sparsity against the fit, on data scaled to length 1; 1e-8 by default. A penalty brings its
                    own.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1000000
                alpha:
                  default: 0.9
                  description: eps falls to alpha times the (s + 1)-th largest entry.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
                sparsity:
                  description: "s: maxNonzeros by default, or else half the rows."
                  type: integer
                  minimum: 1
              additionalProperties: false
            - title: inertial-ist
              type: object
              properties:
                momentum:
                  description: beta; 0 is plain thresholding. By default it is estimated from the support as the run goes on.
                  type: number
                  minimum: 0
                  maximum: 0.999
                step:
                  default: 1.99
                  description: tau, in units of 1 / L.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 2
              additionalProperties: false
            - title: inertial-iht
              type: object
              properties:
                momentum:
                  default: 0.3
                  description: beta; 0 is plain hard thresholding.
                  type: number
                  minimum: 0
                  maximum: 0.999
                step:
                  default: 1
                  description: tau, in units of 1 / L.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 2
              additionalProperties: false
            - title: projected-iht
              type: object
              properties:
                momentum:
                  default: 0.9
                  description: beta; 0 is plain hard thresholding.
                  type: number
                  minimum: 0
                  maximum: 0.999
                step:
                  default: 1
                  description: tau, in units of 1 / L.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 2
              additionalProperties: false
            - title: split-feasibility
              type: object
              properties:
                lineSearch:
                  default: true
                  description: Algorithm 1, or if false the fixed step of Algorithm 2.
                  type: boolean
                memory:
                  default: 4
                  description: How many earlier iterates a step is held against.
                  type: integer
                  minimum: 0
                  maximum: 100
                restarts:
                  default: 3
                  description: Random starts to try while the rows kept are not fitted exactly.
                  type: integer
                  minimum: 0
                  maximum: 1000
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
    SparseRegressionProblem:
      type: object
      properties:
        A:
          description: One row per sample, one column per feature. A sparse matrix stays sparse.
          $ref: "#/components/schemas/Matrix"
        b:
          description: The responses; labels 0/1 or -1/1 for the logistic loss; moduli for the magnitude loss.
          $ref: "#/components/schemas/Vector"
        loss:
          default: squares
          description: "With z = A x + intercept: 0.5 |z - b|^2, the mean of log(1 + exp(-label z)), or 0.5 ||z| - b|^2."
          type: string
          enum: [squares, logistic, magnitude]
        intercept:
          default: false
          description: Whether to fit a constant term, which is never counted or penalised.
          type: boolean
        standardize:
          default: false
          description: Whether the penalty weighs each coefficient by the standard deviation of its column. x keeps the units of A.
          type: boolean
        set:
          oneOf:
            - type: object
              properties:
                type:
                  type: string
                  const: nonnegative
                  description: x >= 0.
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: simplex
                  description: x >= 0, and its entries sum to 1.
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: unit-sum
                  description: The entries sum to 1.
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: ball
                  description: The lp norm of x is at most `radius`.
                p:
                  default: 2
                  description: 'Which norm: a number from 1 up, or "inf".'
                  anyOf:
                    - type: number
                      minimum: 1
                    - type: string
                      enum: [inf, infinity, Infinity]
                radius:
                  default: 1
                  description: The largest norm allowed.
                  type: number
                  minimum: 1.0e-100
                  maximum: 1.0e+100
              required: [type]
              additionalProperties: false
            - type: object
              properties:
                type:
                  type: string
                  const: box
                  description: lower <= x <= upper. The box must hold 0.
                lower:
                  description: "One bound for every entry, or one each. Null or absent: no bound."
                  anyOf:
                    - type: [number, "null"]
                    - $ref: "#/components/schemas/Vector"
                upper:
                  description: As `lower`.
                  anyOf:
                    - type: [number, "null"]
                    - $ref: "#/components/schemas/Vector"
              required: [type]
              additionalProperties: false
          description: A convex set that x must lie in.
        outliers:
          default: 0
          description: How many rows, those that fit worst, the squares loss leaves out.
          type: integer
          minimum: 0
        maxNonzeros:
          description: The most features to use, or a list of such limits for a path.
          anyOf:
            - type: integer
              minimum: 0
            - minItems: 1
              maxItems: 1000
              type: array
              items:
                type: integer
                minimum: 0
        penalty:
          description: A price on the coefficients, added to the loss.
          type: object
          properties:
            type:
              type: string
              enum: [l1, lq, l0]
              description: The sum of |x_j|, the sum of |x_j|^q, or the number of nonzeros.
            weight:
              anyOf:
                - type: number
                  minimum: 0
                  maximum: 1.0e+150
                - minItems: 1
                  maxItems: 1000
                  type: array
                  items:
                    type: number
                    minimum: 0
                    maximum: 1.0e+150
              description: The factor on the penalty, or a list of factors for a path.
            q:
              description: The exponent of lq; 0.5 by default.
              type: number
              exclusiveMinimum: 0
              maximum: 1
          required: [type, weight]
          additionalProperties: false
        exact:
          description: True asks for the x with fewest nonzeros that fits b exactly.
          type: boolean
      required: [A, b]
      additionalProperties: false
    SparseRegressionSolution:
      anyOf:
        - type: object
          properties:
            x:
              type: array
              items:
                type: number
              description: The coefficients, in the units of A and b.
            intercept:
              type: number
              description: The constant term; 0 unless it was asked for.
            support:
              type: array
              items:
                type: integer
              description: Where x is not 0.
            objective:
              type: number
              description: The loss plus any penalty.
            loss:
              type: number
              description: The loss alone.
            dualityGap:
              description: "For a convex l1 problem: at most how far the objective is above its least value."
              type: number
            errorRate:
              description: "For the logistic loss: the share of rows that are classified wrongly."
              type: number
            outliers:
              description: The rows left out, but for those that fit anyway.
              type: array
              items:
                type: integer
            outlierErrors:
              description: b - A x - intercept on those rows.
              type: array
              items:
                type: number
            path:
              description: "For a list: one fit per entry, in its order. The fields above repeat the last."
              type: array
              items:
                type: object
                properties:
                  x:
                    type: array
                    items:
                      type: number
                    description: The coefficients, in the units of A and b.
                  intercept:
                    type: number
                    description: The constant term; 0 unless it was asked for.
                  support:
                    type: array
                    items:
                      type: integer
                    description: Where x is not 0.
                  objective:
                    type: number
                    description: The loss plus any penalty.
                  loss:
                    type: number
                    description: The loss alone.
                  dualityGap:
                    description: "For a convex l1 problem: at most how far the objective is above its least value."
                    type: number
                  errorRate:
                    description: "For the logistic loss: the share of rows that are classified wrongly."
                    type: number
                  outliers:
                    description: The rows left out, but for those that fit anyway.
                    type: array
                    items:
                      type: integer
                  outlierErrors:
                    description: b - A x - intercept on those rows.
                    type: array
                    items:
                      type: number
                  maxNonzeros:
                    description: The limit that this fit is for.
                    type: integer
                  weight:
                    description: The penalty weight that this fit is for.
                    type: number
                  optimality:
                    type: string
                    enum: [global, local, feasible]
                    description: What is proved of this fit.
                required: [x, intercept, support, objective, loss, optimality]
          required: [x, intercept, support, objective, loss]
        - type: object
          properties:
            certificate:
              type: object
              properties:
                "y":
                  type: array
                  items:
                    type: number
                  description: "Weights on the rows with b'y < 0, although y'A x >= 0 for every x allowed: no x fits exactly."
              required: ["y"]
              description: The proof of infeasible or unbounded.
          required: [certificate]
    SystemIdentificationRequest:
      description: A state-space model of low order from records of inputs and outputs.
      type: object
      properties:
        kind:
          type: string
          description: The kind of problem.
          const: system-identification
        problem:
          description: The data, as the kind defines it.
          $ref: "#/components/schemas/SystemIdentificationProblem"
        method:
          default: auto
          description: >-
            - `auto`: With mu, the convex problem by adaptive-admm. Without, sweeps mu, chooses the order by validation
            and refines the model. (Fazel, Pong, Sun and Tseng (2013))

            - `primal-admm`: ADMM on the primal problem, with a linearised step for the sequence. (Fazel, Pong, Sun and
            Tseng (2013))

            - `primal-admm2`: ADMM on the primal problem, with the exact step for the sequence. Suits sequences with
            gaps. (Fazel, Pong, Sun and Tseng (2013))

            - `dual-admm`: ADMM on the dual problem, with linearised steps. (Fazel, Pong, Sun and Tseng (2013))

            - `dual-gp`: Gradient projection on the dual problem. Slow unless mu is small. (Fazel, Pong, Sun and Tseng
            (2013))

            - `dual-agp`: Accelerated gradient projection on the dual problem. Suits a small mu. (Fazel, Pong, Sun and
            Tseng (2013))

            - `dual-ppa`: The proximal point algorithm on the dual, from a rough solve by dual-agp or primal-admm2.
            Suits a large mu. (Fazel, Pong, Sun and Tseng (2013))

            - `adaptive-admm`: Over-relaxed ADMM with a penalty that tunes itself. It needs the fewest iterations over
            most of the range of mu. (Eckstein and Bertsekas (1992))
          type: string
          enum: [auto, primal-admm, primal-admm2, dual-admm, dual-gp, dual-agp, dual-ppa, adaptive-admm]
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
            - title: primal-admm
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: primal-admm2
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: dual-admm
              type: object
              properties:
                beta:
                  description: The penalty; by default the paper's, from mu and the size of the data.
                  type: number
                  minimum: 1.0e-30
                  maximum: 1.0e+30
                tau:
                  default: 1.61
                  description: The step of the multiplier, in units of beta.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1.618
              additionalProperties: false
            - title: dual-gp
              type: object
              properties:
                step:
                  default: 1.95
                  description: The step, times the Lipschitz constant of the gradient.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 2
              additionalProperties: false
            - title: dual-agp
              type: object
              properties: {}
              additionalProperties: false
            - title: dual-ppa
              type: object
              properties:
                lambda:
                  default: 1
                  description: The first proximal step, in units of the largest squared weight.
                  type: number
                  minimum: 0.000001
                  maximum: 1000000
                startGap:
                  default: 0.005
                  description: The duality gap to which the rough solve runs.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 1
              additionalProperties: false
            - title: adaptive-admm
              type: object
              properties:
                relaxation:
                  default: 1.8
                  description: The over-relaxation; 1 is plain ADMM.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 2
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
    SystemIdentificationProblem:
      type: object
      properties:
        inputs:
          description: A row per sample and a column per input; a flat array is one input.
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - $ref: "#/components/schemas/Vector"
        outputs:
          description: A row per sample and a column per output; null is a missing sample.
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - $ref: "#/components/schemas/Vector"
        order:
          description: The number of states. By default the rank if mu is given, else chosen by validation.
          type: integer
          minimum: 0
        mu:
          description: The weight of the nuclear norm, in the units of the outputs. By default it is swept.
          type: number
          minimum: 1.0e-100
          maximum: 1.0e+100
        lags:
          description: The Hankel matrices have lags + 1 block rows. About twice the order is enough.
          type: integer
          minimum: 1
        center:
          default: true
          description: Whether to remove an offset from each channel.
          type: boolean
        stable:
          default: true
          description: Whether to keep the poles inside the unit circle.
          type: boolean
        sampleTime:
          default: 1
          description: The time between samples. It is copied to the model, and marks it as discrete-time.
          type: number
          exclusiveMinimum: 0
        validation:
          description: A second record of the same system, used in place of holding back the end of the first.
          type: object
          properties:
            inputs:
              description: A row per sample and a column per input; a flat array is one input.
              anyOf:
                - $ref: "#/components/schemas/Matrix"
                - $ref: "#/components/schemas/Vector"
            outputs:
              description: A row per sample and a column per output; null is a missing sample.
              anyOf:
                - $ref: "#/components/schemas/Matrix"
                - $ref: "#/components/schemas/Vector"
          required: [inputs, outputs]
          additionalProperties: false
      required: [inputs, outputs]
      additionalProperties: false
    SystemIdentificationSolution:
      type: object
      properties:
        model:
          type: object
          properties:
            A:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: "The state matrix: x(t + 1) = A x(t) + B u(t)."
            B:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: The input matrix.
            C:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: "The output matrix: y(t) = C x(t) + D u(t)."
            D:
              anyOf:
                - $ref: "#/components/schemas/RowsMatrix"
                - $ref: "#/components/schemas/BinaryMatrix"
              description: The direct feedthrough.
            sampleTime:
              type: number
              description: As given.
            x0:
              type: array
              items:
                type: number
              description: The state at the first sample.
          required: [A, B, C, D, sampleTime, x0]
          description: It acts on the signals less their offsets, and is a valid output-feedback problem as it is.
        order:
          type: integer
          description: The number of states.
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
          description: The eigenvalues of A, each [re, im].
        offsets:
          description: The operating point; absent if center is false.
          type: object
          properties:
            inputs:
              type: array
              items:
                type: number
              description: "Subtract these from the inputs: their means."
            outputs:
              type: array
              items:
                type: number
              description: Add these to the model's outputs.
          required: [inputs, outputs]
        fitted:
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
          description: "A row per sample, gaps filled: the solution of the convex problem if mu is given, else simulated."
        fitError:
          type: number
          description: The Frobenius norm of fitted - outputs, over the samples that are given.
        simulated:
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
          description: The model's response to the inputs, with the offsets.
        simulation:
          type: object
          properties:
            fit:
              type: array
              items:
                type: number
              description: "For each output, 1 - |y - simulated| / |y - mean of y|: 1 is perfect, 0 no better than the mean."
            error:
              type: number
              description: The root mean square over the outputs of 1 - fit.
          required: [fit, error]
          description: How well simulated matches the outputs.
        validation:
          description: The match on the validation record, or on the held-back samples before they joined the final fit.
          type: object
          properties:
            fit:
              type: array
              items:
                type: number
              description: "For each output, 1 - |y - simulated| / |y - mean of y|: 1 is perfect, 0 no better than the mean."
            error:
              type: number
              description: The root mean square over the outputs of 1 - fit.
            samples:
              type: integer
              description: The samples on which it was measured.
            x0:
              description: "For a validation record: its fitted initial state."
              type: array
              items:
                type: number
          required: [fit, error, samples]
        orderRule:
          type: string
          description: How the order was chosen.
        orderCurve:
          description: The order against the error, when the order was chosen by validation.
          type: array
          items:
            type: object
            properties:
              order:
                type: integer
                description: An order that was tried.
              error:
                type: number
                description: The validation error of the best model of that order.
              mu:
                type: number
                description: The mu, for channels of unit variance, from which that model came.
            required: [order, error, mu]
        lags:
          type: integer
          description: As given or as chosen.
        singularValues:
          type: array
          items:
            type: number
          description: Of the structured matrix, largest first.
        rank:
          type: integer
          description: How many of them exceed rankThreshold.
        rankThreshold:
          type: number
          description: 0.005 times the largest singular value, or the level of rounding if that is more.
        mu:
          type: number
          description: The weight of the nuclear norm, as given or as chosen.
        objective:
          type: number
          description: Half the squared misfit, plus mu times the sum of the singular values.
        dual:
          description: The dual matrix that proves the duality gap. Above 100,000 entries it is checked, then left out.
          anyOf:
            - $ref: "#/components/schemas/RowsMatrix"
            - $ref: "#/components/schemas/BinaryMatrix"
      required:
        [
          model,
          order,
          poles,
          fitted,
          fitError,
          simulated,
          simulation,
          orderRule,
          lags,
          singularValues,
          rank,
          rankThreshold
        ]
