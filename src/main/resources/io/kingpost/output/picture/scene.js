// The types of what SceneJson.java writes. Only the type checker reads this file.

/**
 * @typedef {object} Vertex
 * @property {string} id exact, for requests
 * @property {string} shownId the id with its control characters spelled out
 * @property {string} name its label or id, safe to show
 * @property {number} x
 * @property {number} y
 * @property {boolean} query
 * @property {number} degree counts the edges that are drawn
 * @property {number} trussness the highest among those edges
 * @property {number[]} communities positions in the scene's list
 * @property {string[]} values one for each of the scene's columns
 */

/**
 * @typedef {object} Community
 * @property {number | null} id its id in the tree, if it came from there
 * @property {number} k
 * @property {number} vertexCount
 * @property {number} edgeCount
 * @property {number} drawn how many of its vertices are drawn
 * @property {string} colour
 * @property {number[]} corners the vertices on its convex hull
 * @property {number} anchor the corner beside which its number stands, or -1
 * @property {[number, number]} direction from that corner to the number
 */

/**
 * @typedef {object} Colouring
 * @property {string} name
 * @property {string[]} colours one for each line of the legend
 * @property {string[]} captions
 * @property {number[][]} ofVertex the legend lines of each vertex
 * @property {number[]} ofEdge the legend line of each edge, or nothing if edges stay grey
 */

/**
 * @typedef {object} Scene
 * @property {'ok' | 'none' | 'timeout'} status
 * @property {number} snapshot
 * @property {number} leastK the least k among all results, or 0 if there is none
 * @property {string} title
 * @property {string[]} notes
 * @property {boolean} cut whether the answer was too large to draw whole
 * @property {number} radius
 * @property {number} edgeWidth
 * @property {Vertex[]} vertices
 * @property {number[]} byImportance the vertices in the order of their claim to a name
 * @property {[number, number, number, number][]} edges both ends, trussness and opacity
 * @property {Community[]} communities
 * @property {string[]} columns the names of the user's attributes
 * @property {Colouring[]} colourings
 * @property {string} colouring the name of the one to begin with
 */

export {};
